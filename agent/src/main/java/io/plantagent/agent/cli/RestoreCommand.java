package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.cli.admin.DataFolderLock;
import io.plantagent.agent.journal.BackupRestore;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    description =
        "Replaces the journal with a backup, and keeps the old file beside it. Stop the agent"
            + " first. No loop is in auto afterwards.",
    footer = "%nExample: plant-agent restore plant.yaml before-upgrade.sql.gz")
final class RestoreCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "BACKUP",
      description = "The backup. Without it, lists those in the backup folder.")
  private @Nullable Path backup;

  @Override
  public Integer call() {
    PlantFile plant = readPlantOffline(requireNonNull(file));
    if (backup == null) {
      throw new BadInputException(choices(plant));
    }
    DataFolderOwnerCheck.require(plant.data());
    BackupRestore.check(backup);
    DataFolderLock claim = DataFolderLock.tryClaim(plant.data()).orElse(null);
    if (claim == null) {
      err()
          .println(
              "An agent is running on the data folder "
                  + DataFolderLock.describeClaim(plant.data())
                  + ". Stop it first.");
      return Main.NO;
    }
    try (claim) {
      return restore(plant, backup);
    }
  }

  private int restore(PlantFile plant, Path from) {
    DataFolderLock journal = DataFolderLock.awaitJournal(plant.data(), Clocks.SYSTEM);
    try (journal) {
      BackupRestore.run(plant, from, Clocks.SYSTEM).forEach(out()::println);
      return Main.DONE;
    } catch (JournalException e) {
      err()
          .println(
              "The journal in "
                  + plant.data()
                  + " could not be restored: "
                  + e.getMessage()
                  + ". See that the disk has room for a second journal, and try again.");
      return Main.NO;
    }
  }

  private static String choices(PlantFile plant) {
    List<Path> backups = BackupRestore.choices(plant, Clocks.SYSTEM);
    return "Name the backup to restore: plant-agent restore PLANT.yaml BACKUP\n"
        + (backups.isEmpty()
            ? "There is none in " + plant.journal().backupFolder() + "."
            : backups.stream()
                .map(backup -> "  " + backup)
                .collect(
                    Collectors.joining(
                        "\n", "These are in the backup folder, latest first:\n", "")));
  }
}
