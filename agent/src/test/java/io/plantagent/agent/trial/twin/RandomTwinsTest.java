package io.plantagent.agent.trial.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.trial.Result;
import io.plantagent.agent.trial.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Set {@code -Dtwins=N} for more seeds. */
class RandomTwinsTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("twins", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withNoMismatchATwinSettlesOnTheAnswerOfSolve(long seed) throws IOException {
    RandomPlantFile file = new RandomPlantFile(seed);
    Path problem =
        Files.writeString(
            folder.resolve("problem.yaml"),
            Json.write(
                Json.object(
                    "kind",
                    file.kind,
                    "evaluations",
                    RandomPlantFile.EVALUATIONS,
                    "model",
                    file.model,
                    "inputs",
                    file.usual)));
    JsonNode answer = CommandRun.run("solve", problem, "--json").json();
    Map<String, Object> measures = new LinkedHashMap<>();
    file.outputs
        .keySet()
        .forEach(output -> measures.put(output, Map.of("last", "unit.out." + output)));
    String key =
        Map.of("cobalt", "outletCobalt", "sinter", "cost", "caster", "makespan").get(file.kind);
    measures.put("key", Map.of("last", "unit.true." + key));
    String scenario =
        Json.write(
            Json.object(
                "plant",
                file.plant(),
                "twin",
                true,
                "noise",
                false,
                "baseline",
                "none",
                "duration",
                Map.of("cobalt", "36h", "sinter", "4h", "caster", "12h").get(file.kind),
                "timeScale",
                file.kind.equals("cobalt") ? 600 : 60,
                "measures",
                measures,
                "expect",
                List.of(
                    Map.of("alarms", "none"), Map.of("mode", "auto"), Map.of("envelope", "kept"))));

    Result result = Trials.run(scenario);

    assertThat(result.missed()).as(scenario).isEmpty();
    file.outputs
        .keySet()
        .forEach(
            output ->
                assertThat(result.measure(output).agent())
                    .as(output)
                    .isCloseTo(answer.at("/outputs/" + output).asDouble(), within(0.05)));
    double expected =
        answer.at(file.kind.equals("cobalt") ? "/details/outletCobalt" : "/objective").asDouble();
    // The shop starts a few seconds late, and each stay in whole seconds.
    assertThat(result.measure("key").agent())
        .as(scenario)
        .isCloseTo(expected, within(file.kind.equals("caster") ? 2 : 0.005 * expected));
  }
}
