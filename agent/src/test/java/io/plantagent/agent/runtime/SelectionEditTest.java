package io.plantagent.agent.runtime;

import static io.plantagent.agent.kit.Examples.edit;
import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.LivePlant;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An edit of {@code index}, {@code bit} or {@code is} is an edit of the tag. */
class SelectionEditTest {
  private static final String PLANT =
      """
      servers:
        plc: {endpoint: "opc.tcp://127.0.0.1:4840", security: none}
      loops:
        dryer:
          kind: formula
          mode: auto
          schedule: every 500ms
          evaluations: 400
          permit: [{node: @Word, bit: 0}, {node: @Mode, is: RCAS}]
          heartbeat: @Beat
          model:
            variables: {x: [0, 100]}
            minimize: (x - demand)^2
          inputs:
            demand: @Demand
          outputs:
            x: {node: @Setpoints, index: 0, limits: [0, 100], deadband: 0.4}
      """
          .replace("@", "nsu=" + TagSpec.NAMESPACE + ";s=");
  private static final Scenario TAGS =
      Scenario.still()
          .withTags(
              TagSpec.of("Demand", DataType.DOUBLE).withValue(30),
              TagSpec.of("Word", DataType.INT16).withValue(3),
              TagSpec.of("Mode", DataType.INT32)
                  .withValue(32)
                  .withStates(Map.of(1L, "OOS", 8L, "AUTO", 32L, "RCAS")),
              TagSpec.of("Beat", DataType.INT16),
              TagSpec.of("First", DataType.INT32).withValue(20),
              TagSpec.of("Second", DataType.INT32).withValue(10),
              TagSpec.of("Setpoints", DataType.INT32).withElements("First", "Second"));

  @TempDir Path folder;

  @Test
  void aSavedEditWaitsForReloadAndThenOutlastsARestart() {
    try (LivePlant plant = new LivePlant(folder, PLANT, TAGS)) {
      plant.start().awaitOutcome(0, Outcome.WRITTEN);
      plant.agent().followSaves();

      String edited = edit(PLANT, "index: 0", "index: 1");
      plant.rewrite(edited);
      soon().until(() -> plant.agent().refusedEdit().isPresent());
      plant.simulator.set("Demand", 40);
      soon().until(() -> plant.simulator.number("First") == 40);
      assertThat(plant.simulator.number("Second")).isEqualTo(10);

      assertThat(CommandRun.run("reload", plant.file).out()).contains("outputs.x.index 0 → 1");
      soon().until(() -> plant.simulator.number("Second") == 40);

      plant.stop();
      plant.simulator.set("Demand", 50);
      plant.start();
      soon().until(() -> plant.simulator.number("Second") == 50);
      assertThat(plant.simulator.number("First")).isEqualTo(40);
      assertThat(plant.agent().status("dryer").mode()).isEqualTo(Mode.AUTO);
    }
  }

  @ParameterizedTest
  @CsvSource({"index: 0, index: 1", "bit: 0, bit: 1", "is: RCAS, is: 32"})
  void aRestartDoesNotStandForReload(String before, String after) {
    try (LivePlant plant = new LivePlant(folder, PLANT, TAGS)) {
      long written = plant.start().awaitOutcome(0, Outcome.WRITTEN).id();
      plant.agent().followSaves();
      plant.rewrite(edit(PLANT, before, after));
      soon().until(() -> plant.agent().refusedEdit().isPresent());
      assertThat(plant.agent().refusedEdit().orElseThrow().toString())
          .contains("plant-agent reload");

      plant.stop();
      plant.simulator.set("Demand", 50);
      plant.start().awaitOutcome(written, Outcome.ADVISED);

      assertThat(plant.agent().status("dryer").mode()).isEqualTo(Mode.ADVISORY);
      assertThat(plant.simulator.number("First")).isEqualTo(30);
      assertThat(plant.simulator.number("Second")).isEqualTo(10);
    }
  }
}
