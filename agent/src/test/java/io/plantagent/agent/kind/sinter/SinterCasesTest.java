package io.plantagent.agent.kind.sinter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The worked cases, against values that SciPy computed. */
@Tag("outside-data")
class SinterCasesTest {
  private static final Path CASES = Path.of(System.getProperty("shared.dir"), "cases", "sinter");

  static Stream<Arguments> solvable() throws IOException {
    return Files.readAllLines(CASES.resolve("expected.csv")).stream()
        .filter(line -> line.contains(",optimal,"))
        .map(line -> Arguments.of((Object[]) line.replace(",optimal", "").split(",")));
  }

  @ParameterizedTest
  @MethodSource("solvable")
  void autoIsExact(String name, double cost, double tfe, double highestTfe) {
    JsonNode answer = CommandRun.run("solve", CASES.resolve(name + ".yaml"), "--json").json();
    JsonNode front = answer.at("/details/front");
    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    assertThat(answer.get("objective").asDouble()).isCloseTo(cost, within(1e-6 * cost));
    assertThat(answer.at("/details/chemistry/TFe").asDouble()).isCloseTo(tfe, within(1e-4));
    assertThat(front.get(0).get("cost")).isEqualTo(answer.get("objective"));
    assertThat(front.get(front.size() - 1).get("tfe").asDouble())
        .isCloseTo(highestTfe, within(1e-4));
  }

  @ParameterizedTest
  @MethodSource("solvable")
  void theSwarmIsWithinHalfAPerCentAtBothEnds(
      String name, double cost, double tfe, double highestTfe) {
    JsonNode answer =
        CommandRun.run("solve", CASES.resolve(name + ".yaml"), "--json", "--solver", "rd-cmopso")
            .json();
    JsonNode front = answer.at("/details/front");
    double found = answer.get("objective").asDouble();
    assertThat(answer.get("status").asText()).isEqualTo("feasible");
    assertThat(found).isBetween(cost * (1 - 1e-6), cost * 1.005);
    assertThat(front.get(front.size() - 1).get("tfe").asDouble())
        .isBetween(Math.max(tfe, highestTfe * 0.995), highestTfe + 1e-4);
    assertThat(answer.at("/details/gapPercent/cost").asDouble())
        .isCloseTo(100 * (found / cost - 1), within(1e-4));
  }

  @Test
  void anEmptyDolomiteBinIsNamedWithTheMagnesiaMinimum() {
    CommandRun run = CommandRun.run("solve", CASES.resolve("yard-no-magnesia.yaml"), "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("status").asText()).isEqualTo("infeasible");
    assertThat(run.json().get("reason").asText()).contains("dolomite bin", "MgO minimum");
    assertThat(run.json().at("/details/conflict").findValuesAsText("setting"))
        .contains("bin.dolomite", "chemistry.MgO");
  }
}
