package io.plantagent.agent.cli;

import io.plantagent.agent.base.Resources;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Starts the simulator, the agent on the example plant, and the console, all on loopback.",
    footer = "%nExample: plant-agent demo")
final class DemoCommand extends Subcommand {
  private static final String EXAMPLE_ENDPOINT = "opc.tcp://127.0.0.1:4840";

  /** Any free port, so that a demo never takes a real agent's. */
  private static final String CONSOLE = "console: {listen: \"127.0.0.1:0\"}\n";

  private static final String PLANT = "plant.yaml";
  private static final Pattern NAMED_FILE =
      Pattern.compile("(?m)^ *\\w+: ([\\w-]+\\.(?:yaml|csv))");

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The simulator's port. Default: any free one.")
  private int port;

  @Override
  public Integer call() throws IOException {
    Lifetime lifetime = new Lifetime();
    Logging.toTerminal();
    Scenario scenario = Scenario.defaults();
    Path folder = Files.createTempDirectory("plant-agent-demo-");
    try (Simulator simulator = SimulateCommand.start(scenario, port)) {
      Path plant = copyExample(folder, simulator.endpoint());
      out().println(SimulateCommand.announcement(simulator, scenario));
      out().println("In another terminal, try: plant-agent decisions " + plant);
      RunCommand.runUntilStopped(
          readPlant(plant),
          lifetime,
          station ->
              station
                  .invite("demo")
                  .ifPresent(link -> out().println("Open the console, signed in: " + link)));
    } finally {
      delete(folder);
    }
    return Main.DONE;
  }

  private static Path copyExample(Path folder, URI endpoint) throws IOException {
    String plant = Resources.text("examples/" + PLANT);
    copyNamed(plant, folder);
    return Files.writeString(
        folder.resolve(PLANT), plant.replace(EXAMPLE_ENDPOINT, endpoint.toString()) + CONSOLE);
  }

  /** The models that a file names, and their tables in turn. */
  private static void copyNamed(String text, Path folder) throws IOException {
    for (Matcher named = NAMED_FILE.matcher(text); named.find(); ) {
      String content = Resources.text("examples/" + named.group(1));
      Files.writeString(folder.resolve(named.group(1)), content);
      copyNamed(content, folder);
    }
  }

  private void delete(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException | UncheckedIOException e) {
      err().println("The demo's files are left in " + folder + ": " + e.getMessage());
    }
  }
}
