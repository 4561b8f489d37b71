package io.plantagent.agent.kind.cobalt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CobaltBacktestTest {
  @TempDir Path folder;

  /**
   * The closed loop's own month is the check on the estimate: see {@link LabFeedbackTrackerTest}.
   */
  @Test
  void theBaselinesMonthGivesAboutWhatTheLoopReallySaves() throws IOException {
    Path export =
        Files.writeString(
            folder.resolve("month.csv"),
            SimulatedExports.of(ReferencePlant.fed(ReferenceFeeds.month()), 31, 0, false));
    JsonNode result =
        CommandRun.run(
                "backtest", Examples.FOLDER.resolve("cobalt-feedback-plant.yaml"), export, "--json")
            .json();

    System.out.println("The month's backtest: " + result);
    assertThat(result.get("basis").asText()).isEqualTo("model estimate");
    assertThat(result.get("hours").asDouble()).isCloseTo(31 * 24, within(1e-6));
    assertThat(result.get("done").asDouble() / (31 * 24 * 249)).isCloseTo(0.7325, within(0.005));
    assertThat(result.get("savingPercent").asDouble()).isBetween(6.0, 8.0);
    assertThat(result.get("doneAbnormalPercent").asDouble()).isBetween(0.3, 4.0);
    assertThat(result.at("/outputs/orp.2/done").asDouble()).isCloseTo(-624.7, within(1e-6));
  }
}
