package io.plantagent.agent.cli;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.simulator.Simulator;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Serves the simulated plants over OPC UA, on loopback.",
    footer = "%nExample: plant-agent simulate --port 4841")
final class SimulateCommand extends Subcommand {
  @Parameters(
      paramLabel = "SCENARIO.yaml",
      arity = "0..1",
      description = "A scenario: time scale, extra tags, security and faults.")
  private @Nullable Path file;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port; 0 takes any free one. Default: 4840.")
  private int port = 4840;

  @Option(
      names = "--partner-port",
      paramLabel = "N",
      description =
          "Serves the same plants on this port too, as a redundant pair; 0 takes any free one.")
  private @Nullable Integer partnerPort;

  @Override
  public Integer call() {
    GracefulShutdown shutdown = new GracefulShutdown();
    LogbackConfigurator.toTerminal();
    Scenario scenario = file == null ? Scenario.defaults() : read(file, ScenarioFile::read);
    try (Simulator simulator =
        partnerPort == null
            ? start(scenario, port)
            : Simulator.startPair(
                scenario, checked("--port", port), checked("--partner-port", partnerPort))) {
      out().println(announcement(simulator, scenario));
      if (partnerPort != null) {
        out()
            .println(
                "Its redundant partner is at "
                    + simulator.endpoint(2)
                    + " and serves the same tags.");
      }
      shutdown.awaitStop();
    }
    return Main.DONE;
  }

  static Simulator start(Scenario scenario, int port) {
    return Simulator.start(scenario, checked("--port", port));
  }

  private static int checked(String flag, int port) {
    if (port < 0 || port > 65_535) {
      throw new BadInputException(
          flag + " " + port + ": give a port from 1 to 65535, or 0 for any free one.");
    }
    return port;
  }

  static String announcement(Simulator simulator, Scenario scenario) {
    return "The simulated plant is at "
        + simulator.endpoint()
        + " and runs at "
        + TextFormat.number(scenario.timeScale())
        + " plant seconds a second. Ctrl-C stops it.";
  }
}
