package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.cli.admin.AdminClient;
import io.plantagent.agent.cli.admin.AdminRequest;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description =
        "Writes the journal out as portable SQL, whether or not the agent is running, and prints"
            + " the file's path.",
    footer = "%nExample: plant-agent backup plant.yaml before-upgrade.sql.gz")
final class BackupCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A new file, gzipped if its name ends in .gz. Default: the next one in the backup"
              + " folder.")
  private @Nullable Path target;

  @Override
  public Integer call() {
    PlantFile plant = readPlantOffline(requireNonNull(file));
    if (target != null && Files.exists(target)) {
      throw new BadInputException(
          target
              + (Files.isDirectory(target) ? " is a folder." : " exists already.")
              + " Name a new file, such as journal.sql.gz.");
    }
    if (target == null) {
      DataFolderOwnerCheck.require(plant.data());
    }
    AdminRequest request =
        new AdminRequest.Backup(target == null ? null : target.toAbsolutePath().toString());
    return print(new AdminClient(plant, Clocks.SYSTEM).ask(request));
  }
}
