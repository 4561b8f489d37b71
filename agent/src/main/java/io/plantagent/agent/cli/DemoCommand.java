package io.plantagent.agent.cli;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Starts the simulator, the agent on the example plant, and the console, all on loopback.",
    footer = "%nExample: plant-agent demo")
final class DemoCommand extends Subcommand {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The simulator's port. Default: any free one.")
  private int port;

  @Override
  public Integer call() throws IOException {
    GracefulShutdown shutdown = new GracefulShutdown();
    LogbackConfigurator.toTerminal();
    Scenario scenario = Scenario.defaults();
    try (TemporaryExampleFolder examples = new TemporaryExampleFolder(err());
        Simulator simulator = SimulateCommand.start(scenario, port)) {
      Path plant = examples.plantAt(simulator.endpoint());
      out().println(SimulateCommand.announcement(simulator, scenario));
      out().println("In another terminal, try: plant-agent decisions " + plant);
      RunCommand.runUntilStopped(
          readPlant(plant),
          shutdown,
          agentWithConsole ->
              agentWithConsole
                  .invite("demo")
                  .ifPresent(link -> out().println("Open the console, signed in: " + link)));
    }
    return Main.DONE;
  }
}
