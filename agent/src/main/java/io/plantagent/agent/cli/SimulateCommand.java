package io.plantagent.agent.cli;

import io.plantagent.agent.cli.demo.TwinPlantFile;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Setting;
import io.plantagent.simulator.ServedPlant;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description =
        "Serves the simulated plants, or the twin of a plant file, over OPC UA on loopback.",
    footer = "%nExample: plant-agent simulate --port 4841")
final class SimulateCommand extends Subcommand {
  /** {@code twin} is null for the bundled plants. */
  private record Played(Scenario scenario, @Nullable TwinScenario twin) {
    static Played read(Setting root) {
      TwinScenario twin = TwinScenario.isIn(root) ? TwinScenario.read(root) : null;
      return new Played(twin == null ? ScenarioFile.read(root) : twin.scenario(), twin);
    }
  }

  @Parameters(
      paramLabel = "SCENARIO.yaml",
      arity = "0..1",
      description =
          "A scenario: time scale, extra tags, security, faults and a twin. Or a plant file, for"
              + " its twin.")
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
  public Integer call() throws IOException {
    GracefulShutdown shutdown = new GracefulShutdown();
    LogbackConfigurator.toTerminal();
    Played played = file == null ? new Played(Scenario.defaults(), null) : read(file, Played::read);
    Scenario scenario = played.scenario;
    TwinScenario twin = played.twin;
    List<Integer> ports =
        partnerPort == null
            ? List.of(checked("--port", port))
            : List.of(checked("--port", port), checked("--partner-port", partnerPort));
    try (ServedPlant served =
            ServedPlant.start(scenario, twin == null ? null : twin.twin(), ports);
        TemporaryExampleFolder folder = twin == null ? null : new TemporaryExampleFolder(err())) {
      Simulator simulator = served.simulator();
      out().println(announcement(simulator, scenario));
      if (partnerPort != null) {
        out()
            .println(
                "Its redundant partner is at "
                    + simulator.endpoint(2)
                    + " and serves the same tags.");
      }
      if (twin != null && folder != null) {
        sayHowToAim(twin, served, folder);
      }
      shutdown.awaitStop();
    }
    return Main.DONE;
  }

  private void sayHowToAim(TwinScenario twin, ServedPlant served, TemporaryExampleFolder folder)
      throws IOException {
    boolean isOpen = !twin.scenario().security().needsCertificate();
    double scale = twin.scenario().timeScale();
    Path copy = folder.savePlant(TwinPlantFile.text(twin.plant().file(), served, scale, isOpen));
    out()
        .println(
            "It is the twin of "
                + twin.plant().file().path()
                + ", with that file's node ids. To aim an agent at it, run this copy of the file:");
    out().println("  plant-agent run " + copy);
    out()
        .println(
            "The copy and its data are deleted when the twin stops. For a copy of your own, set"
                + " `timeScale: "
                + TextFormat.number(scale)
                + "` and another `data` folder, and remove `journal`, so that the twin's backups"
                + " cannot replace the plant's. Then set each server to:");
    twin.plant()
        .file()
        .servers()
        .keySet()
        .forEach(
            server ->
                out()
                    .println(
                        TextFormat.oneLine(
                            "  "
                                + server
                                + ": {endpoint: \""
                                + served.endpointsOf(server).get(0)
                                + (isOpen
                                    ? "\", security: none}"
                                    : "\"}, with the login that the scenario asks for"))));
  }

  static int checked(String flag, int port) {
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
