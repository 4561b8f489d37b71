package io.plantagent.agent.schema;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kind.ProcessKinds;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.Plants;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
  private static final Schemas SCHEMAS = new Schemas(text -> text);
  private static final Pattern MODELINE =
      Pattern.compile("# yaml-language-server: \\$schema=\\.\\./schemas/(\\w+)\\.schema\\.json\n");
  private static final String SMALL_PLANT =
      """
      servers: {dcs: {endpoint: "opc.tcp://dcs"}}
      loops:
        a: {kind: formula, model: {variables: {x: [0, 1]}, minimize: x}}
      """;

  @Test
  void theSchemasAndTheParserKnowTheSameKeysAndWords() throws IOException {
    SchemaComparison comparison = new SchemaComparison(SCHEMAS);
    for (SampleFile sampleFile : samples()) {
      assertThat(sampleFile.mistakes()).isEmpty();
      assertValid(sampleFile.schema(), sampleFile.content());
      comparison.walk(sampleFile, JsonPointer.empty());
      if (sampleFile.schema().equals("problem")) {
        walkEachChoice(
            comparison, sampleFile.with(at("/parameters"), Map.of()), "/solver", "/parameters");
      } else if (sampleFile.content().has("faults")) {
        walkEachChoice(comparison, sampleFile, "/faults/0/fault", "/faults/0");
      }
    }
    assertThat(comparison.lacking()).as("known to the parser alone").isEmpty();
    assertThat(comparison.unconfirmed())
        .as("known to the schemas alone, or out of the reach of specimens.yaml")
        .isEmpty();
  }

  /** Where one setting decides which keys a group takes. */
  private static void walkEachChoice(
      SchemaComparison comparison, SampleFile sampleFile, String setting, String group) {
    for (String word : SchemaComparison.choicesAt(sampleFile, at(setting))) {
      comparison.walk(sampleFile.with(at(setting), word), at(group));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "adviceLife, adviceAge, 'loops.a: key adviceLife'",
    "shadow, dark, 'loops.a.mode: value shadow'",
    "balanced, even, 'loops.a.model.choose: value balanced'"
  })
  void aRenamedKeyOrWordIsFoundFromBothSides(String word, String renamed, String lacking) {
    SchemaComparison comparison =
        new SchemaComparison(
            new Schemas(text -> text.replace('"' + word + '"', '"' + renamed + '"')));
    String front = SMALL_PLANT.replace("minimize: x", "minimize: x, maximize: x^2, choose: first");
    comparison.walk(SampleFile.all(front).get(0), at("/loops/a"));

    assertThat(comparison.lacking()).containsExactly(lacking);
    assertThat(comparison.unconfirmed()).anyMatch(entry -> entry.endsWith(" " + renamed));
  }

  @Test
  void everyKindHasASpecimenOfAProblemAndOfALoop() throws IOException {
    List<JsonNode> files = samples().stream().map(SampleFile::content).toList();
    assertThat(files.stream().map(file -> file.path("kind").asText()))
        .containsAll(ProcessKinds.names());
    assertThat(files.stream().flatMap(file -> file.path("loops").findValuesAsText("kind").stream()))
        .containsAll(ProcessKinds.names());
  }

  @Test
  void everyKeyHasADescriptionOfOneLine() {
    SCHEMAS.parts.forEach(
        (place, part) -> {
          assertThat(part.has("$ref") ? SCHEMAS.referred(place) : part).as(place).isNotNull();
          if (part.path("additionalProperties").isBoolean()) {
            SCHEMAS.parts.keySet().stream()
                .filter(key -> key.startsWith(place))
                .filter(
                    key -> key.substring(place.length()).matches("/(patternP|p)roperties/[^/]+"))
                .forEach(key -> assertThat(description(key)).as(key).matches(".{5,110}\\."));
          }
        });
  }

  private static String description(String place) {
    JsonNode part = SCHEMAS.parts.get(place);
    return (part.has("description") ? part : SCHEMAS.referred(place)).path("description").asText();
  }

  @Test
  void theSimulatedTagsAreOffered() {
    assertThat(SCHEMAS.parts.get("scenario.schema.json#/definitions/tag").get("examples"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrderElementsOf(Plants.tagNames());
  }

  @Test
  void everyExampleIsValidUnderTheSchemaThatItNames() throws IOException {
    for (Path file : yamlFiles(Examples.FOLDER)) {
      String text = Files.readString(file);
      Matcher modeline = MODELINE.matcher(text);
      assertThat(modeline.lookingAt()).as("%s starts with a modeline", file).isTrue();
      assertValid(modeline.group(1), SampleFile.all(text).get(0).content());
    }
  }

  @Test
  void everyStarterIsValid() {
    for (String kind : ProcessKinds.names()) {
      assertValid(
          "plant",
          SampleFile.all(ProcessKinds.named(kind).orElseThrow().starter()).get(0).content());
    }
  }

  @Test
  @Tag("outside-data")
  void everyReferenceCaseIsValid() throws IOException {
    for (Path file : yamlFiles(Path.of(System.getProperty("shared.dir"), "cases"))) {
      assertValid("problem", SampleFile.all(Files.readString(file)).get(0).content());
    }
  }

  @Test
  void variablesAnchorsAndMergeKeysAreValid() {
    SampleFile plant =
        SampleFile.all(
                """
                x-usual: &usual {kind: formula, mode: "${MODE:-shadow}", adviceLife: "${LIFE:-5}m"}
                timeScale: ${SCALE:-1}
                servers: {dcs: {endpoint: "${DCS:-opc.tcp://dcs}", checkHostName: "${CHECK:-true}"}}
                loops:
                  a: {<<: *usual, model: {variables: {x: [0, "${TOP:-1}"]}, minimize: x}}
                """)
            .get(0);

    assertThat(plant.mistakes()).isEmpty();
    assertValid("plant", plant.content());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mode: auto",
        "x-note: 1",
        "adviceLife: 15",
        "permit: FT101",
        "outputs: {x: {node: s=X}}",
        "outputs: {x: {node: s=X, limits: [0, 5, 20]}}",
        "outputs: {x: {node: s=X, limits: [0, 1], maxStep: 0}}",
        "outputs: {x: {node: s=X, limits: [0, 1], maxStep: '0,5'}}"
      })
  void theSchemaRefusesWhatTheParserRefuses(String setting) {
    SampleFile plant =
        SampleFile.all(SMALL_PLANT.replace("{kind", "{" + setting + ", kind")).get(0);

    assertThat(plant.mistakes()).isNotEmpty();
    assertThat(SCHEMAS.errors("plant", plant.content())).isNotEmpty();
  }

  private static void assertValid(String schema, JsonNode file) {
    assertThat(SCHEMAS.errors(schema, file)).as("%s", file).isEmpty();
  }

  private static JsonPointer at(String place) {
    return JsonPointer.compile(place);
  }

  private static List<SampleFile> samples() throws IOException {
    try (InputStream in = SchemaTest.class.getResourceAsStream("specimens.yaml")) {
      return SampleFile.all(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  private static List<Path> yamlFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, 2)) {
      List<Path> found = files.filter(file -> file.toString().endsWith(".yaml")).toList();
      assertThat(found).hasSizeGreaterThan(20);
      return found;
    }
  }
}
