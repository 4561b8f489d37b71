package io.plantagent.agent.kind.furnace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FurnaceSolveTest {
  private static final String RECORD = Examples.text("furnace-record.csv");
  private static final String PROBLEM = Examples.text("furnace-problem.yaml");

  @TempDir Path folder;

  private CommandRun solve(String record, String settings, Object... flags) throws IOException {
    Files.writeString(folder.resolve("furnace-record.csv"), record);
    Path problem =
        Files.writeString(
            folder.resolve("p.yaml"),
            Examples.edit(PROBLEM, "model:\n", "model:\n  " + settings + "\n"));
    return CommandRun.run(
        Stream.concat(Stream.of("solve", problem, "--json"), Stream.of(flags)).toArray());
  }

  @Test
  void theExampleGivesThePapersFurnaceAndItsReport() throws IOException {
    CommandRun run = solve(RECORD, "", "--report", folder.resolve("r.html"));
    JsonNode answer = run.json();
    assertThat(run.status()).isZero();
    assertThat(answer.at("/outputs/gain").asDouble()).isCloseTo(6.89, within(0.03));
    assertThat(answer.at("/outputs/power").asDouble()).isCloseTo(70 + 15 / 6.89, within(0.02));
    assertThat(answer.at("/outputs/pid.integral").asDouble())
        .isEqualTo(answer.at("/outputs/l2").asDouble(), within(1e-6));
    assertThat(answer.at("/details/model/baseline").asDouble()).isCloseTo(1420, within(0.1));
    assertThat(630.0)
        .isBetween(
            answer.at("/details/confidenceIntervals/deadTime/0").asDouble(),
            answer.at("/details/confidenceIntervals/deadTime/1").asDouble());
    assertThat(answer.at("/details/rows/skipped/temperature").asInt()).isEqualTo(4);
    assertThat(run.err()).contains("3 I/O Timeout, 1 Bad");
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("Measured against fitted", "Residuals", "Step response", "confidence")
        .doesNotContain("NaN");
  }

  @Test
  void newestFirstGivesTheSameAnswer() throws IOException {
    List<String> lines = new ArrayList<>(RECORD.lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    assertThat(solve(String.join("\n", lines), "").json().get("outputs"))
        .isEqualTo(solve(RECORD, "").json().get("outputs"));
  }

  @Test
  void aStepLoggedBesideABadTemperatureStillCounts() throws IOException {
    JsonNode answer = solve(RECORD.replaceAll("(06:3\\d:00,74),.*", "$1,Bad"), "").json();
    assertThat(answer.at("/details/rows/skipped/temperature").asInt()).isEqualTo(14);
    assertThat(answer.get("objective").asDouble()).isLessThan(0.32);
  }

  @Test
  void maxGapRescuesAGapThatHidesAStep() throws IOException {
    String gapped = RECORD.replaceAll("2026-03-02 09:.*\n", "");
    CommandRun held = solve(gapped, "");
    assertThat(held.err()).contains("Gaps in the record: 1", "maxGap");
    assertThat(held.json().get("objective").asDouble()).isGreaterThan(1);
    assertThat(solve(gapped, "maxGap: 10m").json().at("/outputs/gain").asDouble())
        .isCloseTo(6.89, within(0.05));
  }

  @Test
  void aSpikeIsFlaggedAndLeftOutOnRequest() throws IOException {
    String spiked = RECORD.replaceAll("(08:00:00,74),.*", "$1,9999");
    CommandRun plain = solve(spiked, "", "--report", folder.resolve("r.html"));
    assertThat(plain.status()).isEqualTo(1);
    assertThat(plain.json().get("reason").asText()).contains("under minFit 70%", "robust: true");
    JsonNode robust = solve(spiked, "robust: true").json();
    assertThat(robust.at("/details/spikeTimes").toString()).isEqualTo("[7200.0]");
    assertThat(robust.at("/outputs/gain").asDouble()).isCloseTo(6.89, within(0.03));
  }

  @Test
  void aStillPowerIsRefusedWithTheTestToRun() throws IOException {
    CommandRun run =
        solve(RECORD.replaceAll(":00,\\d+,", ":00,70,"), "", "--report", folder.resolve("r.html"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("status").asText()).isEqualTo("refused");
    assertThat(run.json().get("reason").asText()).contains("barely moves", "step test", "(3.5)");
  }

  @Test
  void mistakesComeTogether() throws IOException {
    CommandRun run =
        solve(
            RECORD.replace("2026-03-02", "02/03/2026"), "start: fre\n  minFit: 170\n  robst: true");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "Did you mean free",
            "0 to 100",
            "Did you mean robust",
            "dateOrder: dayFirst for 2 March 2026");
  }

  @Test
  void theUnitsModelReadsAgainAndItsSecondOpinionCanFail() {
    Unit unit =
        new FurnaceKind()
            .read(
                YamlFile.parse(PROBLEM, Examples.FOLDER.resolve("p.yaml"), Map.of(), new Mistakes())
                    .get("model"));
    Unit copy =
        new FurnaceKind()
            .read(
                YamlFile.parse(
                    Json.write(unit.model()), folder.resolve("m.json"), Map.of(), new Mistakes()));
    Question question =
        Question.of(
            Map.of(), SolverSettings.DEFAULT, new SolveControl(() -> false, any -> {}, false));
    Answer answer = unit.solve(question);
    assertThat(copy.objection(question, answer)).isEmpty();
    answer.outputs().put("gain", 7.0);
    assertThat(copy.objection(question, answer)).isPresent();
  }
}
