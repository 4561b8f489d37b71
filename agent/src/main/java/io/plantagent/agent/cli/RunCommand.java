package io.plantagent.agent.cli;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.cli.demo.DemoPlant;
import io.plantagent.agent.console.AgentWithConsole;
import io.plantagent.agent.runtime.BoundPlantFile;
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
    GracefulShutdown shutdown = new GracefulShutdown();
    LogbackConfigurator.toTerminal();
    runUntilStopped(
        read(
            requireNonNull(file),
            root -> BoundPlantFile.readToRun(root, Clocks.SYSTEM, PlantFile.Secrets.NEEDED)),
        shutdown,
        null,
        agentWithConsole -> {});
    return Main.DONE;
  }

  static void runUntilStopped(
      BoundPlantFile plant,
      GracefulShutdown shutdown,
      @Nullable DemoPlant demo,
      Consumer<AgentWithConsole> whenStarted) {
    DataFolderOwnerCheck.require(plant.file().data());
    SighupHandler sighupHandler = new SighupHandler();
    AgentWithConsole agentWithConsole =
        AgentWithConsole.start(
            plant,
            Clocks.SYSTEM,
            () -> LogbackConfigurator.toFiles(plant.file().data().resolve("logs")),
            LogbackConfigurator::decision,
            demo);
    try (agentWithConsole;
        demo) {
      agentWithConsole.agent().followSaves();
      sighupHandler.then(() -> agentWithConsole.agent().reloadQuietly("SIGHUP"));
      whenStarted.accept(agentWithConsole);
      shutdown.awaitStop();
    }
    LoggerFactory.getLogger(RunCommand.class).info("Stopped. The setpoints are the plant's.");
  }
}
