package io.plantagent.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kit.Cli;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Data stored by a release opens in every later one. Each release adds a zip of a folder that its
 * own agent made, with what its own commands printed. None is ever made again.
 */
class StoredJournalTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0"})
  void aReleasesJournalAndItsBackupStillRead(String release) throws IOException {
    Path plant = unpack(release);
    List<JsonNode> printed =
        Files.readAllLines(folder.resolve("decisions.jsonl")).stream()
            .map(line -> Json.read(line, JsonNode.class))
            .toList();
    assertThat(printed)
        .extracting(line -> line.get("outcome").asText())
        .contains("written", "held", "unknown");

    assertLists(plant, printed);
    assertThat(Cli.run("mode", plant, "purification").out()).isEqualTo("advisory\n");
    assertThat(Cli.run("mode", plant, "purification", "--history").out())
        .isEqualTo(Files.readString(folder.resolve("modes.txt")));
    assertThat(Cli.run("mode", plant, "purification", "auto").err()).doesNotContain("damaged");
    assertLists(plant, printed);

    assertThat(Cli.run("restore", plant, folder.resolve("backup.sql.gz")).status()).isZero();
    assertLists(plant, printed);
  }

  /** A later release may print more. */
  private static void assertLists(Path plant, List<JsonNode> printed) {
    PlantFile file = PlantFile.read(YamlFile.read(plant, new Mistakes()), PlantFile.Secrets.UNUSED);
    try (H2Journal journal = H2Journal.forReading(file, Clocks.SYSTEM)) {
      assertThat(journal.memory("purification").recall("stored"))
          .containsExactly(Map.entry("stored note", "{\"gain\":1.5}"));
    }
    assertThat(Cli.run("decisions", plant, "--json").jsonLines())
        .zipSatisfy(
            printed,
            (now, then) ->
                then.properties()
                    .forEach(
                        field -> assertThat(now.get(field.getKey())).isEqualTo(field.getValue())));
  }

  private Path unpack(String release) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("stored-" + release + ".zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip, file);
      }
    }
    return folder.resolve("plant.yaml");
  }
}
