package io.plantagent.agent.cli;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.cli.demo.DemoPlant;
import io.plantagent.agent.cli.demo.TwinPlantFile;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.twin.TwinScenario;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.ServerSecurity;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.ServedPlant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description =
        "Starts a simulated plant, the agent and the console, all on loopback. With a plant file,"
            + " its own loops run against their twin, and its servers and data folder are not"
            + " touched.",
    footer = "%nExample: plant-agent demo plant.yaml")
final class DemoCommand extends Subcommand {
  private static final int FASTEST = 60;

  /** At the simulator's own 60, advice is replaced before a newcomer has read it. */
  private static final int USUAL_SPEED = 10;

  private static final String THINGS_TO_TRY =
      """
      Things to try there:
        1. On the overview, read the advice for Sinter blending, and accept it.
        2. On the page of Cobalt removal, take a reactor in hand, or set its limits. The loop works around it.
        3. Set that loop to advisory, and accept its next advice.
        4. On the Simulation page, step an input or break a sensor.
        5. Open the shift report.\
      """;

  private static final String TWIN_THINGS_TO_TRY =
      """
      Things to try there:
        1. On a loop's page, set it to advisory, and accept its advice. Then set it to auto.
        2. On the Simulation page, speed up time, step an input or break a sensor.\
      """;

  @Parameters(
      paramLabel = "PLANT.yaml",
      arity = "0..1",
      description = "A plant file, or a scenario with a twin. Default: the example plant.")
  private @Nullable Path file;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The simulator's port. Default: any free one.")
  private int port;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description =
          "Plant seconds in each second, from 1 to 60. Default: the file's timeScale, or else 10.")
  private @Nullable Integer speed;

  @Override
  public Integer call() throws IOException {
    if (speed != null && (speed < 1 || speed > FASTEST)) {
      throw new BadInputException("--speed " + speed + ": give a speed from 1 to " + FASTEST + ".");
    }
    GracefulShutdown shutdown = new GracefulShutdown();
    LogbackConfigurator.toTerminal();
    TwinScenario twin = file == null ? null : read(file, DemoCommand::readTwin);
    double written = twin == null ? 1 : twin.scenario().timeScale();
    double scale = speed != null ? speed : written == 1 ? USUAL_SPEED : written;
    Scenario scenario =
        (twin == null ? Scenario.defaults() : twin.scenario())
            .withTimeScale(scale)
            .withSecurity(ServerSecurity.open());
    boolean hasPair =
        twin != null
            && twin.plant().file().servers().values().stream()
                .anyMatch(server -> server.endpoints().size() > 1);
    int first = SimulateCommand.checked("--port", port);
    try (TemporaryExampleFolder folder = new TemporaryExampleFolder(err());
        ServedPlant served =
            ServedPlant.start(
                scenario,
                twin == null ? null : twin.twin(),
                hasPair ? List.of(first, 0) : List.of(first))) {
      Path copy =
          twin == null
              ? folder.plantAt(served.simulator().endpoint(), scale)
              : folder.savePlant(TwinPlantFile.text(twin.plant().file(), served, scale, true));
      out().println(SimulateCommand.announcement(served.simulator(), scenario));
      out().println("In another terminal, try: plant-agent decisions " + copy);
      // The warnings of the user's own file have been shown.
      BoundPlantFile plant =
          BoundPlantFile.read(YamlFile.read(copy, new Mistakes()), Clocks.SYSTEM);
      DemoPlant demo = new DemoPlant(served, plant.file(), twin);
      RunCommand.runUntilStopped(
          plant,
          shutdown,
          demo,
          running -> {
            demo.serve(running);
            running
                .invite("demo")
                .ifPresent(
                    link ->
                        out()
                            .println(
                                "Open the console, signed in: "
                                    + link
                                    + "\n"
                                    + (twin == null ? THINGS_TO_TRY : TWIN_THINGS_TO_TRY)));
          });
    }
    return Main.DONE;
  }

  private static TwinScenario readTwin(Setting root) {
    if (!TwinScenario.isIn(root)) {
      root.get(root.get("kind").isPresent() ? "kind" : "loops")
          .complain(
              "Give a plant file with servers and loops, or a scenario with `plant` and `twin`.");
      root.mistakes().throwIfAny();
    }
    return TwinScenario.read(root);
  }
}
