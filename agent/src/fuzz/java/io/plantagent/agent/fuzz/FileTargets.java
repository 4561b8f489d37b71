package io.plantagent.agent.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.Trial;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Whole YAML files. */
final class FileTargets {
  private FileTargets() {}

  /** The schema test's specimens, which are small and reach every reader. */
  static List<String> seeds() throws IOException {
    try (InputStream in =
        FileTargets.class.getResourceAsStream("/io/plantagent/agent/schema/specimens.yaml")) {
      return List.of(new String(in.readAllBytes(), UTF_8).split("---\n"));
    }
  }

  static void settings(byte[] input) throws IOException {
    Mistakes mistakes = new Mistakes();
    walk(YamlFile.read(Files.write(Path.of("input.yaml"), input), Map.of(), mistakes));
    mistakes.throwIfAny();
  }

  private static void walk(Setting setting) {
    if (setting.isMap()) {
      setting.entries().values().forEach(FileTargets::walk);
    } else if (setting.isList()) {
      setting.items().forEach(FileTargets::walk);
    } else {
      setting.path();
    }
  }

  static void file(byte[] input) {
    Setting root =
        YamlFile.parse(
            new String(input, UTF_8), Examples.FOLDER.resolve("input"), Map.of(), new Mistakes());
    if (root.get("loops").isPresent()) {
      BoundPlantFile.read(root, Clocks.SYSTEM);
    } else if (root.get("kind").isPresent()) {
      BoundProblemFile.read(root);
    } else if (root.get("plant").isPresent()) {
      Trial.read(root);
    } else {
      ScenarioFile.read(root);
    }
  }
}
