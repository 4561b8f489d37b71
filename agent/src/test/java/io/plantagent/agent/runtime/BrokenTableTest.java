package io.plantagent.agent.runtime;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.config.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A broken table stops its own loop at most, and the plant file's own mistakes stop the start. */
class BrokenTableTest {
  private static final String TABLE = Examples.text("sinter-materials.csv");
  private static final String SINTER = Examples.text("sinter-plant.yaml");

  @TempDir Path folder;

  private static String loopOf(String example) {
    String text = Examples.text(example);
    return text.substring(text.indexOf("loops:\n") + "loops:\n".length());
  }

  private static boolean hasSolved(LivePlant plant, String kind) {
    return plant.decisions().stream()
        .anyMatch(d -> d.occasion().basis().kind().equals(kind) && d.result() != null);
  }

  @Test
  void eachLoopWaitsAloneForItsTableAndStartsWhenItIsMended() throws IOException {
    String three = SINTER + loopOf("caster-plant.yaml") + loopOf("cobalt-plant.yaml");
    try (LivePlant plant = new LivePlant(folder, three, Scenario.still())) {
      Files.writeString(folder.resolve("sinter-materials.csv"), TABLE.replace("705", "seven"));
      Files.delete(folder.resolve("caster-heats.csv"));
      assertThatThrownBy(() -> Examples.plant(three, folder)).hasMessageContaining("seven");

      plant.start();
      soon().until(() -> hasSolved(plant, "cobalt"));
      soon().until(() -> plant.simulator.flag("Sinter.Alarm"));
      assertThat(plant.agent().status("blending").alarms().toString())
          .contains("row 4, column 3 (price) = seven");
      plant.rewrite(three.replace("adviceLife: 1h", "adviceLife: 2h"));
      assertThat(plant.agent().reload(plant.file, "ana").warnings().toString())
          .contains("seven", "caster-heats.csv");
      assertThat(hasSolved(plant, "sinter") || hasSolved(plant, "caster")).isFalse();

      Files.delete(folder.resolve("sinter-materials.csv"));
      Examples.copyTo(folder);
      soon().until(() -> hasSolved(plant, "sinter") && hasSolved(plant, "caster"));
      assertThat(plant.decisions())
          .filteredOn(decision -> decision.result() != null)
          .noneMatch(decision -> decision.occasion().basis().model().contains("\"price\":0.0"));
    }
  }

  @Test
  void theLastGoodTableTellsALostRowFromAMisspeltName() throws IOException {
    try (LivePlant plant = new LivePlant(folder, SINTER, Scenario.still())) {
      String misspelt = Examples.edit(SINTER, "feed.yandi", "feed.yandy");
      plant.rewrite(misspelt);
      assertThatThrownBy(plant::start).hasMessageContaining("Did you mean feed.yandi?");

      plant.rewrite(SINTER);
      plant.start();
      soon().until(() -> hasSolved(plant, "sinter"));
      plant.rewrite(Examples.edit(SINTER, "bin.yandi", "bin.unheard-of-ore"));
      assertThatThrownBy(() -> plant.agent().reload(plant.file, "ana"))
          .hasMessageContaining("bin.unheard-of-ore");
      plant.stop();
      assertThatThrownBy(plant::start).hasMessageContaining("bin.unheard-of-ore");

      plant.rewrite(SINTER);
      Files.writeString(
          folder.resolve("sinter-materials.csv"), TABLE.substring(0, TABLE.indexOf("anthracite")));
      plant.start();
      soon()
          .untilAsserted(
              () ->
                  assertThat(plant.agent().status("blending").alarms().toString())
                      .contains("last good one stands", "no row for anthracite"));
    }
  }

  @ParameterizedTest
  @CsvSource({"horizon: 1h, horizon: soon", "horizon: 1h, encoding: none", "minFeed:, minFed:"})
  void aMistakeInTheModelIsRefusedEvenBesideABrokenTable(String right, String wrong)
      throws IOException {
    Files.writeString(
        folder.resolve("sinter-model.yaml"),
        Examples.edit(Examples.text("sinter-model.yaml"), right, wrong));
    Files.writeString(folder.resolve("sinter-materials.csv"), TABLE.replace("705", "seven"));

    assertThatThrownBy(() -> Examples.plantToRun(SINTER, folder))
        .hasMessageContaining(wrong.substring(0, wrong.indexOf(':')));
  }
}
