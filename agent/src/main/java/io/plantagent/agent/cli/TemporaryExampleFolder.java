package io.plantagent.agent.cli;

import io.plantagent.agent.base.JarResources;
import io.plantagent.agent.cli.demo.DemoPlant;
import io.plantagent.agent.cli.demo.TwinPlantFile;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A temporary folder for a plant file that is aimed at the simulator, and for copies of the
 * examples in the jar.
 */
final class TemporaryExampleFolder implements AutoCloseable {
  private static final String EXAMPLE_ENDPOINT = "opc.tcp://127.0.0.1:4840";

  private static final Pattern NAMED_FILE =
      Pattern.compile("(?m)^ *\\w+: ([\\w-]+\\.(?:yaml|csv))");

  private final Path folder;
  private final PrintWriter err;

  TemporaryExampleFolder(PrintWriter err) {
    this.err = err;
    try {
      folder = Files.createTempDirectory("plant-agent-demo-");
    } catch (IOException e) {
      throw new BadInputException(
          "The temporary folder "
              + System.getProperty("java.io.tmpdir")
              + " cannot be written. Name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
          e);
    }
  }

  /** The example plant, with its server at {@code endpoint} and running at {@code timeScale}. */
  Path plantAt(URI endpoint, double timeScale) throws IOException {
    Path plant = copy("plant.yaml");
    return savePlant(
        DemoPlant.withTimeScale(
                Files.readString(plant).replace(EXAMPLE_ENDPOINT, endpoint.toString()), timeScale)
            + TwinPlantFile.CONSOLE);
  }

  /** Its data folder is then in this folder too. */
  Path savePlant(String text) throws IOException {
    return Files.writeString(folder.resolve("plant.yaml"), text);
  }

  /** Copies an example, with the models that it names and their tables in turn. */
  Path copy(String name) throws IOException {
    String text = JarResources.text("examples/" + name);
    for (Matcher named = NAMED_FILE.matcher(text); named.find(); ) {
      copy(named.group(1));
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException | UncheckedIOException e) {
      err.println("The demo's files are left in " + folder + ": " + e.getMessage());
    }
  }
}
