package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.console.Station;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.config.plant.PlantFile;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs the agent until SIGTERM or Ctrl-C, and prints each decision.",
    footer = "%nExample: plant-agent run plant.yaml")
final class RunCommand extends Subcommand {
  @Parameters(paramLabel = "PLANT.yaml", description = "The plant file.")
  private @Nullable Path file;

  @Override
  public Integer call() {
    Lifetime lifetime = new Lifetime();
    Logging.toTerminal();
    runUntilStopped(
        read(
            requireNonNull(file),
            root -> Plant.readToRun(root, Clocks.SYSTEM, PlantFile.Secrets.NEEDED)),
        lifetime,
        station -> {});
    return Main.DONE;
  }

  static void runUntilStopped(Plant plant, Lifetime lifetime, Consumer<Station> whenStarted) {
    FolderOwner.require(plant.file().data());
    HangUp hangUp = new HangUp();
    Station station =
        Station.start(
            plant,
            Clocks.SYSTEM,
            () -> Logging.toFiles(plant.file().data().resolve("logs")),
            Logging::decision);
    try (station) {
      station.agent().followSaves();
      hangUp.then(() -> station.agent().reloadQuietly("SIGHUP"));
      whenStarted.accept(station);
      lifetime.awaitStop();
    }
    LoggerFactory.getLogger(RunCommand.class).info("Stopped. The setpoints are the plant's.");
  }
}
