package io.plantagent.agent.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.*;
import org.junit.jupiter.api.Test;

/**
 * The schemas keep every key and word of a release. {@code SchemaTest} holds the parser to the
 * schemas.
 */
class ReleasedFileKeysTest {
  /** A key that decides which other keys belong beside it. */
  private static final List<String> SELECTORS = List.of("kind", "fault", "solver");

  private final Map<String, JsonNode> schemas = new HashMap<>();
  private final Set<String> offered = new HashSet<>();

  @Test
  void filesKeepTheirKeysAndWords() throws IOException {
    for (String file : List.of("plant", "problem", "scenario")) {
      follow(file + ".schema.json", "", file + " ");
    }
    PinnedList.assertStillOffered("file-keys", offered);
  }

  private void follow(String file, String pointer, String path) throws IOException {
    if (!schemas.containsKey(file)) {
      schemas.put(
          file,
          new ObjectMapper()
              .readTree(PinnedList.PROJECT.resolve("config/schemas").resolve(file).toFile()));
    }
    walk(file, schemas.get(file).at(pointer), path);
  }

  private void walk(String file, JsonNode schema, String path) throws IOException {
    if (!schema.isObject()) {
      return;
    }
    String reference = schema.path("$ref").asText();
    // A reference to a whole file is a plant file inside a scenario, whose keys are listed already.
    if (reference.contains("#")) {
      String[] parts = reference.split("#", 2);
      follow(parts[0].isEmpty() ? file : parts[0], parts[1], path);
    }
    for (var key : schema.path("properties").properties()) {
      addKey(file, key.getValue(), path + "/" + key.getKey());
    }
    for (var pattern : schema.path("patternProperties").properties()) {
      addKey(file, pattern.getValue(), path + "/<" + pattern.getKey() + ">");
    }
    schema.path("enum").forEach(word -> offered.add(path + " = " + word.asText()));
    walk(file, schema.path("additionalProperties"), path + "/*");
    walk(file, schema.path("items"), path + "[]");
    walk(file, schema.path("then"), path + selection(schema.path("if")));
    walk(file, schema.path("else"), path);
    for (String combination : List.of("allOf", "anyOf", "oneOf")) {
      for (JsonNode part : schema.path(combination)) {
        walk(file, part, path);
      }
    }
  }

  private void addKey(String file, JsonNode schema, String path) throws IOException {
    // A schema of `false` forbids its key.
    if (schema.asBoolean(true)) {
      offered.add(path);
      walk(file, schema, path);
    }
  }

  private static String selection(JsonNode condition) {
    return SELECTORS.stream()
        .map(key -> condition.at("/properties/" + key + "/const"))
        .filter(JsonNode::isTextual)
        .map(word -> "(" + word.asText() + ")")
        .findFirst()
        .orElse("");
  }
}
