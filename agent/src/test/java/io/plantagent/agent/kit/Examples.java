package io.plantagent.agent.kit;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The files of config/examples, and plant files made from them. */
public final class Examples {
  public static final Path FOLDER =
      Path.of(System.getProperty("project.root"), "config", "examples");

  private Examples() {}

  public static String text(String name) {
    try {
      return Files.readString(FOLDER.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a plant file's text as if it lay in {@code folder}. */
  public static BoundPlantFile plant(String yaml, Path folder) {
    return BoundPlantFile.read(
        YamlFile.parse(yaml, folder.resolve("plant.yaml"), Map.of(), new Mistakes()),
        Clocks.SYSTEM);
  }

  /** The same, as a start reads it. */
  public static BoundPlantFile plantToRun(String yaml, Path folder) {
    return BoundPlantFile.readToRun(
        YamlFile.parse(yaml, folder.resolve("plant.yaml"), Map.of(), new Mistakes()),
        Clocks.SYSTEM,
        PlantFile.Secrets.NEEDED);
  }

  /** Copies every example into a folder. */
  public static void copyTo(Path folder) {
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!Files.exists(folder.resolve(file.getFileName()))) {
          Files.copy(file, folder.resolve(file.getFileName()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces text, and fails if it is not there, so that a test cannot quietly test nothing. */
  public static String edit(String text, String... oldAndNew) {
    String edited = text;
    for (int i = 0; i < oldAndNew.length; i += 2) {
      assertThat(edited).contains(oldAndNew[i]);
      edited = edited.replace(oldAndNew[i], oldAndNew[i + 1]);
    }
    return edited;
  }
}
