package io.plantagent.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.CommandRun;
import io.plantagent.agent.kit.Examples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  private static final Path COBALT = Examples.FOLDER.resolve("cobalt-problem.yaml");
  private static final Path FORMULA = Examples.FOLDER.resolve("formula-problem.yaml");
  private static final Path FRONT = Examples.FOLDER.resolve("formula-front.yaml");

  @TempDir Path folder;

  @Test
  void theJsonHasTheContractsFields() {
    JsonNode answer = CommandRun.run("solve", COBALT, "--json").json();

    assertThat(answer.fieldNames())
        .toIterable()
        .contains(
            "status",
            "objective",
            "bound",
            "outputs",
            "details",
            "reason",
            "solver",
            "seed",
            "solveMillis");
    assertThat(answer.get("status").asText()).isEqualTo("optimal");
    // By SciPy's SLSQP from 40 starts.
    assertThat(answer.get("objective").asDouble()).isCloseTo(0.66158616, withinPercentage(0.001));
    assertThat(answer.get("bound").asDouble())
        .isBetween(0.6615, answer.get("objective").asDouble());
    assertThat(answer.at("/details/outletCobalt").asDouble()).isBetween(0.4799, 0.48);
    double zinc =
        IntStream.rangeClosed(1, 4)
            .mapToDouble(i -> answer.at("/outputs/zinc." + i).asDouble())
            .sum();
    assertThat(zinc).isCloseTo(250 * answer.get("objective").asDouble(), within(1e-9));
  }

  @Test
  void anUnreachableTargetExitsWithOneAndGivesTheStrongestSetting() throws IOException {
    Examples.copyTo(folder);
    CommandRun run =
        CommandRun.run(
            "solve", write(Examples.edit(Files.readString(COBALT), "0.48", "0.00001")), "--json");

    assertThat(run.status()).isOne();
    assertThat(run.json().get("status").asText()).isEqualTo("infeasible");
    assertThat(run.json().at("/outputs/orp.4").asDouble()).isEqualTo(-690);
  }

  @Test
  void aSeedRepeatsAndAnotherDiffers() {
    Function<Integer, JsonNode> outputs =
        seed ->
            CommandRun.run("solve", COBALT, "--json", "--solver", "cafoabm", "--seed", seed)
                .json()
                .get("outputs");

    assertThat(outputs.apply(7)).isEqualTo(outputs.apply(7)).isNotEqualTo(outputs.apply(8));
  }

  @Test
  void aTimeLimitEndsASearchThatItsBudgetWouldNot() throws IOException {
    Path file = write(Files.readString(FORMULA) + "solver: wsa-ic\nevaluations: 1000000000000\n");

    assertThat(
            CommandRun.run("solve", file, "--json", "--time-limit", "300ms")
                .json()
                .get("evaluations")
                .asLong())
        .isLessThan(1_000_000_000L);
  }

  @Test
  void aPersonGetsWordsAndASpreadsheetGetsATable() {
    assertThat(CommandRun.run("solve", FORMULA).out())
        .containsPattern("steam +25.8333")
        .containsPattern("objective +603.75");
    assertThat(CommandRun.run("solve", FORMULA, "--csv").out())
        .startsWith("output,value")
        .contains("steam,25.83");
  }

  @Test
  void twoObjectivesGiveAFrontOnWhichNoPointBeatsAnother() {
    JsonNode front = CommandRun.run("solve", FRONT, "--json").json().at("/details/front");

    assertThat(front.size()).isGreaterThan(10);
    assertThat(front.at("/0/objectives/0").asDouble()).isCloseTo(603.75, withinPercentage(0.01));
    for (int i = 1; i < front.size(); i++) {
      assertThat(front.get(i).at("/objectives/0").asDouble())
          .isGreaterThan(front.get(i - 1).at("/objectives/0").asDouble());
      assertThat(front.get(i).at("/objectives/1").asDouble())
          .isLessThan(front.get(i - 1).at("/objectives/1").asDouble());
    }
  }

  @Test
  void aReportStandsAloneAndKeepsAFilesNameAsText() throws IOException {
    Path file = Files.copy(FORMULA, folder.resolve("a&b.yaml"));
    Path report = folder.resolve("report.html");

    assertThat(CommandRun.run("solve", file, "--report", report).status()).isZero();
    assertThat(report)
        .content(StandardCharsets.UTF_8)
        .contains(
            "a&amp;b.yaml", "603.75", "Limits that bind", "air &gt;= demand", "Convergence", "<svg")
        .doesNotContain("<script", "src=", "href=", "url(", "NaN");

    CommandRun.run("solve", FRONT, "--report", report);
    assertThat(report).content(StandardCharsets.UTF_8).contains("The front").doesNotContain("NaN");
  }

  @Test
  void aGermanLocaleChangesNoNumber() {
    String plain = CommandRun.run("solve", COBALT, "--csv").out();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(CommandRun.run("solve", COBALT, "--csv").out()).isEqualTo(plain);
      assertThat(CommandRun.run("solve", COBALT).out()).contains("0.661586");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Tag("outside-data")
  @ParameterizedTest
  @ValueSource(strings = {"cobalt", "formula"})
  void everyReferenceCaseMatches(String kind) throws IOException {
    Path cases = Path.of(System.getProperty("shared.dir"), "cases", kind);
    List<String> lines = Files.readAllLines(cases.resolve("expected.csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("objective");

    assertThat(lines.subList(1, lines.size()))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] cells = line.split(",", -1);
              CommandRun run = CommandRun.run("solve", cases.resolve(cells[0] + ".yaml"), "--json");
              assertThat(run.status()).isEqualTo(cells[column].isEmpty() ? 1 : 0);
              if (!cells[column].isEmpty()) {
                double expected = Double.parseDouble(cells[column]);
                assertThat(run.json().get("objective").asDouble(Double.NaN))
                    .isCloseTo(expected, within(1e-4 * (expected == 0 ? 1 : Math.abs(expected))));
              }
            });
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("mine.yaml"), text);
  }
}
