package io.plantagent.agent.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The files of config/schemas. A place in them reads {@code plant.schema.json#/definitions}. */
final class Schemas {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final String BASE = "file:///schemas/";

  /** Every object in the schemas, by its place. */
  final Map<String, JsonNode> parts = new TreeMap<>();

  private final Map<String, Schema> compiled = new HashMap<>();
  private final SchemaRegistry registry;

  Schemas(UnaryOperator<String> edit) {
    Map<String, String> texts = new HashMap<>();
    try (Stream<Path> files = Files.list(Examples.FOLDER.resolveSibling("schemas"))) {
      for (Path file : files.toList()) {
        String text = edit.apply(Files.readString(file));
        texts.put(BASE + file.getFileName(), text);
        index(file.getFileName() + "#", JSON.readTree(text));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    registry =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7, it -> it.schemas(texts));
  }

  private void index(String place, JsonNode node) {
    if (node.isObject()) {
      parts.put(place, node);
      node.properties().forEach(entry -> index(place + "/" + entry.getKey(), entry.getValue()));
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        index(place + "/" + i, node.get(i));
      }
    }
  }

  List<Error> errors(String name, JsonNode file) {
    return compiled
        .computeIfAbsent(
            name, any -> registry.getSchema(SchemaLocation.of(BASE + name + ".schema.json")))
        .validate(file);
  }

  /** The place of the object whose keyword raised the error. */
  static String placeOf(Error error) {
    String location = error.getSchemaLocation().toString();
    return location.substring(BASE.length(), location.lastIndexOf('/'));
  }

  /** What the {@code $ref} at a place stands for. */
  JsonNode referred(String place) {
    String reference = parts.get(place).path("$ref").asText();
    return parts.get(
        reference.startsWith("#")
            ? place.substring(0, place.indexOf('#')) + reference
            : reference.contains("#") ? reference : reference + "#");
  }
}
