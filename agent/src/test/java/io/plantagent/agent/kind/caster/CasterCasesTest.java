package io.plantagent.agent.kind.caster;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked cases, on budgets that take a second or two. The benchmark gives them the clock. */
@Tag("outside-data")
class CasterCasesTest {
  private static final Path CASES = Path.of(System.getProperty("shared.dir"), "cases", "caster");

  private static double expected(String name, String column) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(CASES.resolve("expected.csv")).stream()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    return Double.parseDouble(
        rows.stream()
            .filter(row -> row.get(0).equals(name))
            .findFirst()
            .orElseThrow()
            .get(rows.get(0).indexOf(column)));
  }

  /** The optimum is CP-SAT's, and proved. */
  @ParameterizedTest
  @CsvSource({"due-sm00, 456, 100000", "due-me00, 403, 200000", "due-pr00, 1086, 1000000"})
  void comesWithinOnePercentWithDueDates(String name, double optimum, long budget) {
    Unit unit =
        BoundProblemFile.read(
                YamlFile.read(CASES.resolve("../../wanted/due/" + name + ".yaml"), new Mistakes()))
            .unit();
    Question question =
        Question.of(
            Map.of(),
            new SolverSettings("auto", 1, null, budget, Map.of()),
            SolveControl.starting(null, Clocks.SYSTEM, () -> false));
    Answer answer = unit.solve(question);
    assertThat(answer.objective()).as(answer.reason()).isBetween(optimum, 1.01 * optimum);
    assertThat(answer.bound()).isLessThanOrEqualTo(optimum);
    assertThat(unit.objection(question, answer)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "line-30, auto, 100000, castByCast, 0.85",
    "line-60, auto, 150000, castByCast, 0.85",
    "line-90, auto, 300000, castByCast, 0.85",
    "line-6, wsa-ic, 20000, castByCast, 1",
    "line-30, wsa-ic, 50000, castByCast, 1.005",
    "line-60, wsa-ic, 50000, castByCast, 1.005",
    "line-90, wsa-ic, 50000, castByCast, 1.005",
    "line-6, auto, 200000, bestKnown, 1",
    "shop-sm00, auto, 200000, bestKnown, 1",
    "shop-me00, auto, 200000, bestKnown, 1",
    "shop-pr00, auto, 200000, bestKnown, 1",
    "shop-pr01, auto, 500000, bestKnown, 1",
    "nowait-ta001, auto, 100000, bestKnown, 1",
    "nowait-ta021, auto, 100000, bestKnown, 1",
    "nowait-ta031, auto, 300000, bestKnown, 1.001",
    "nowait-ta051, auto, 300000, bestKnown, 1.001",
  })
  void reachesItsTarget(String name, String solver, long budget, String column, double share)
      throws IOException {
    Unit unit =
        BoundProblemFile.read(YamlFile.read(CASES.resolve(name + ".yaml"), new Mistakes())).unit();
    Question question =
        Question.of(
            Map.of(),
            new SolverSettings(solver, 1, null, budget, Map.of()),
            SolveControl.starting(null, Clocks.SYSTEM, () -> false));

    Answer answer = unit.solve(question);

    assertThat(answer.objective())
        .as(answer.reason())
        .isBetween(expected(name, "lowerBound"), share * expected(name, column));
    assertThat(answer.bound())
        .isLessThanOrEqualTo(Math.min(answer.objective(), expected(name, "bestKnown")));
    assertThat(unit.objection(question, answer)).isEmpty();
  }
}
