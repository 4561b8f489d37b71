package io.plantagent.agent.journal;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.console.AgentWithConsole;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Data stored by a release opens in every later one. Each release adds a zip from {@link
 * StoredFolderMaker}: a folder that its own agent wrote, with what its own commands printed. None
 * is ever made again.
 */
@ParameterizedClass
@ValueSource(strings = {"0.1.0"})
class StoredFolderTest {
  static final String PASSWORD = "only-for-this-test";
  static final String ENDPOINT = "opc.tcp://127.0.0.1:4840";
  private static final List<String> LOOPS =
      List.of("purification", "blending", "furnace", "meltshop", "dryer");

  @Parameter String release;
  @TempDir Path folder;
  private Path plant;
  private List<JsonNode> decisions;

  @BeforeEach
  void unpack() throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("stored-" + release + ".zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
    plant = folder.resolve("plant.yaml");
    decisions =
        Files.readAllLines(folder.resolve("decisions.jsonl")).stream()
            .map(line -> Json.read(line, JsonNode.class))
            .toList();
  }

  @Test
  void everythingReadsAsTheReleasePrintedIt() throws IOException {
    assertThat(decisions)
        .extracting(line -> line.get("kind").asText())
        .contains("cobalt", "sinter", "furnace", "caster", "formula");
    assertThat(decisions)
        .extracting(line -> line.get("outcome").asText())
        .contains(
            "logged", "rejected", "expired", "written", "unchanged", "held", "failed", "unknown");

    assertThat(listed()).zipSatisfy(decisions, (now, then) -> assertKept(now, then));
    assertThat(tree(notes(plant))).isEqualTo(stored("notes.json"));
    assertThat(tree(printed(plant))).isEqualTo(stored("printed.json"));
    assertThat(CommandRun.run("mode", plant, "dryer").err()).contains("Dropped to advisory");
  }

  /** A later search may find another answer, but an exact method has only one. */
  @Test
  void theLastAnswerOfEachLoopReplays() {
    for (String loop : LOOPS) {
      JsonNode last = last(loop);
      JsonNode replay = CommandRun.run("replay", plant, last.get("id"), "--json").json();

      assertThat(replay.get("finding").asText())
          .as(replay.toString())
          .matches(
              last.at("/result/status").asText().equals("optimal") ? "same" : "same|different");
    }
  }

  @Test
  void theBackupRestoresIntoAnEmptyFolder() throws IOException {
    Path old = Files.move(folder.resolve("data"), folder.resolve("old"));
    Path backup;
    try (Stream<Path> backups = Files.list(old.resolve("backups"))) {
      backup = backups.findFirst().orElseThrow();
    }

    assertThat(CommandRun.run("restore", plant, backup).status()).isZero();

    List<JsonNode> restored = listed();
    assertThat(restored)
        .hasSameSizeAs(decisions)
        .zipSatisfy(decisions, (now, then) -> assertKept(now, then, "outcome", "reason"));
    assertThat(restored).extracting(line -> line.get("outcome").asText()).contains("advised");
    assertThat(notes(plant).get("purification")).containsKey("feedback");
    assertThat(CommandRun.run("mode", plant, "purification").out()).isEqualTo("advisory\n");
    assertThat(CommandRun.run("mode", plant, "furnace").out()).isEqualTo("shadow\n");
  }

  @Test
  void theAgentGoesOnFromIt() throws IOException {
    try (Simulator simulator = Simulator.start(Scenario.still(), 0);
        AgentWithConsole agentWithConsole = start(simulator)) {
      soon()
          .until(
              () ->
                  !lastOf("purification", listed())
                      .get("id")
                      .equals(last("purification").get("id")));

      assertThat(new StoredUserClient(agentWithConsole, "anna").send("GET", "loops", ""))
          .extracting(loop -> loop.get("name").asText() + " " + loop.get("mode").asText())
          .containsExactly(
              "purification auto",
              "blending advisory",
              "furnace shadow",
              "meltshop auto",
              "dryer advisory");
    }

    List<JsonNode> all = listed();
    assertThat(all.subList(0, decisions.size()))
        .zipSatisfy(decisions, (now, then) -> assertKept(now, then, "outcome", "reason", "writes"));
    JsonNode next = lastOf("purification", all.subList(decisions.size(), all.size()));
    double learned = last("purification").at("/state/activity").asDouble();
    assertThat(learned).isNotCloseTo(1, within(0.004));
    assertThat(next.at("/state/activity").asDouble()).isCloseTo(learned, within(0.002));
  }

  /** At the time of the last decision, since what a loop has learned fades with the days. */
  private AgentWithConsole start(Simulator simulator) throws IOException {
    String moved =
        Examples.edit(Files.readString(plant), ENDPOINT, simulator.endpoint().toString());
    Instant then = Instant.parse(decisions.get(decisions.size() - 1).get("time").asText());
    Duration since = Duration.between(then.plusSeconds(30), Instant.now());
    Clocks clocks =
        new Clocks() {
          @Override
          public Instant now() {
            return Instant.now().minus(since);
          }

          @Override
          public long nanos() {
            return SYSTEM.nanos();
          }

          @Override
          public void pause(Duration time) {
            SYSTEM.pause(time);
          }
        };
    return AgentWithConsole.start(Examples.plant(moved, folder), clocks, () -> {}, decision -> {});
  }

  private List<JsonNode> listed() {
    return CommandRun.run("decisions", plant, "--json").jsonLines();
  }

  private JsonNode last(String loop) {
    return lastOf(loop, decisions);
  }

  private static JsonNode lastOf(String loop, List<JsonNode> lines) {
    return lines.stream()
        .filter(line -> line.get("loop").asText().equals(loop) && !line.get("result").isNull())
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  /** A later release may print more. */
  private static void assertKept(JsonNode now, JsonNode then, String... mayChange) {
    then.properties().stream()
        .filter(field -> !List.of(mayChange).contains(field.getKey()))
        .forEach(
            field ->
                assertThat(now.get(field.getKey())).as(field.getKey()).isEqualTo(field.getValue()));
  }

  private JsonNode stored(String name) throws IOException {
    return Json.read(Files.readString(folder.resolve(name)), JsonNode.class);
  }

  private static JsonNode tree(Object value) {
    return Json.read(Json.write(value), JsonNode.class);
  }

  /** What the commands that only read print, by command. */
  static Map<String, String> printed(Path plant) {
    Map<String, String> printed = new TreeMap<>();
    Stream.concat(
            Stream.of("user list @", "trust @", "trust @ --trusted", "reload @ --history"),
            LOOPS.stream()
                .flatMap(loop -> Stream.of("mode @ " + loop, "mode @ " + loop + " --history")))
        .forEach(
            command -> {
              CommandRun ran =
                  CommandRun.run(
                      Stream.of(command.split(" ")).map(w -> w.equals("@") ? plant : w).toArray());
              assertThat(ran.status()).as(ran.err()).isZero();
              printed.put(command, ran.out());
            });
    return printed;
  }

  /** What each loop has learned. */
  static Map<String, Map<String, String>> notes(Path plant) {
    PlantFile file = PlantFile.read(YamlFile.read(plant, new Mistakes()), PlantFile.Secrets.UNUSED);
    Map<String, Map<String, String>> notes = new TreeMap<>();
    try (H2Journal journal = H2Journal.forReading(file, Clocks.SYSTEM)) {
      LOOPS.forEach(loop -> notes.put(loop, journal.memory(loop).recall("")));
    }
    return notes;
  }
}
