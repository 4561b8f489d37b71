package io.plantagent.agent.schema;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.trial.Trial;
import io.plantagent.config.scenario.ScenarioFile;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/** A plant, problem or scenario file that lies among the examples. */
record SampleFile(String schema, JsonNode content) {

  static List<SampleFile> all(String yaml) {
    List<SampleFile> samples = new ArrayList<>();
    for (Object document : new Yaml().loadAll(yaml)) {
      JsonNode content = Schemas.JSON.valueToTree(document);
      String schema = content.has("loops") ? "plant" : content.has("kind") ? "problem" : "scenario";
      samples.add(new SampleFile(schema, content));
    }
    return samples;
  }

  SampleFile with(JsonPointer place, Object value) {
    JsonNode copy = content.deepCopy();
    JsonNode node = Schemas.JSON.valueToTree(value);
    if (copy.at(place.head()) instanceof ArrayNode list) {
      list.set(place.last().getMatchingIndex(), node);
    } else {
      ((ObjectNode) copy.at(place.head())).set(place.last().getMatchingProperty(), node);
    }
    return new SampleFile(schema, copy);
  }

  /** What the parser finds wrong with it. */
  List<String> mistakes() {
    Setting root =
        YamlFile.parse(
            content.toString(), Examples.FOLDER.resolve("specimen"), Map.of(), new Mistakes());
    try {
      switch (schema) {
        case "plant" -> BoundPlantFile.read(root, Clocks.SYSTEM);
        case "problem" -> BoundProblemFile.read(root);
        default -> {
          var unused = content.has("plant") ? Trial.read(root) : ScenarioFile.read(root);
        }
      }
      return List.of();
    } catch (BadInputException e) {
      return e.getMessage().lines().toList();
    }
  }

  Optional<String> mistakeAt(JsonPointer place) {
    return mistakesAt(place).findFirst();
  }

  Stream<String> mistakesAt(JsonPointer place) {
    String name = ": " + name(place);
    return mistakes().stream()
        .filter(line -> line.contains(name + " = ") || line.contains(name + ": "))
        .map(line -> line.substring(line.indexOf(name) + name.length()));
  }

  /** As the parser calls it. */
  String name(JsonPointer place) {
    if (place.matches()) {
      return "";
    }
    String above = place.head().matches() ? "" : name(place.head()) + ".";
    return content.at(place.head()).isArray()
        ? above + (place.last().getMatchingIndex() + 1)
        : above + place.last().getMatchingProperty();
  }
}
