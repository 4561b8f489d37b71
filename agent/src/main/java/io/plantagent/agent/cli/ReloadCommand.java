package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.cli.admin.AdminClient;
import io.plantagent.agent.cli.admin.AdminRequest;
import io.plantagent.config.plant.PlantFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reload",
    description =
        "Has the running agent read its plant file again, and prints what changed. Loops that the"
            + " edit does not touch keep running, and a bad edit changes nothing. It also"
            + " approves each table that waits for approval.",
    footer = "%nExample: plant-agent reload plant.yaml")
final class ReloadCommand extends Subcommand {
  @Parameters(paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Option(names = "--history", description = "Only list the edits on record, oldest first.")
  private boolean history;

  @Override
  public Integer call() {
    PlantFile plant = readPlantOffline(requireNonNull(file));
    AdminRequest request =
        history
            ? new AdminRequest.Edits()
            : new AdminRequest.Reload(plant.path().toAbsolutePath().toString());
    return print(new AdminClient(plant, Clocks.SYSTEM).ask(request));
  }
}
