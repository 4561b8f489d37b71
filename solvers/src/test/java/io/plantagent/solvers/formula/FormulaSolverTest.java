package io.plantagent.solvers.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.BindingLimit;
import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Progress;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import io.plantagent.solvers.testbed.FormulaCases;
import io.plantagent.solvers.testbed.HardProblems;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaSolverTest {
  private static final Algorithm AUTO = Catalogue.named("auto");
  private static final SearchOptions OPTIONS = SearchOptions.seeded(1);

  static Set<String> cases() {
    return FormulaCases.CASES.keySet();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void autoSolvesAWorkedCaseOnEachOfThirtySeeds(String name) {
    for (int seed = 1; seed <= 30; seed++) {
      // The whole run begins with these evaluations, so it can only do better.
      assertSolved(
          FormulaCases.named(name),
          FormulaCases.CASES.get(name),
          SearchOptions.seeded(seed).withBudget(10_000));
    }
  }

  @ParameterizedTest
  @EnumSource
  void autoSolvesAHardProblem(HardProblems hard) {
    assertSolved(
        hard.problem(),
        hard.best,
        OPTIONS.withBudget(hard.problem().ranges().size() > 20 ? 20_000 : 100_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cafoabm", "afsa-sa", "wsa-ic", "lealo"})
  void aNamedAlgorithmHoldsAnEquality(String name) {
    FormulaSolution solution =
        FormulaSolver.solve(
            FormulaCases.named("equality"), Catalogue.named(name), OPTIONS.withBudget(30_000));

    assertThat(solution.outputs().values().stream().mapToDouble(Double::doubleValue).sum())
        .isCloseTo(1, within(1e-6));
    assertThat(solution.objective()).isCloseTo(3.64142829, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void wsaIcListsExactlyTheFourOptima(int seed) {
    FormulaSolution solution =
        FormulaSolver.solve(
            FormulaCases.named("four-optima"),
            Catalogue.named("wsa-ic"),
            SearchOptions.seeded(seed));

    assertThat(
            solution.optima().stream()
                .map(FormulaSolution.Point::outputs)
                .sorted(Comparator.comparing(point -> point.get("x")))
                .flatMapToDouble(point -> DoubleStream.of(point.get("x"), point.get("y")))
                .toArray())
        .containsExactly(
            new double[] {-3.779310, -3.283186, -2.805118, 3.131312, 3, 2, 3.584428, -1.848126},
            within(1e-4));
  }

  @Test
  void aMaximizedObjectiveIsReportedAsWrittenEverywhere() {
    List<Progress> reports = new ArrayList<>();

    FormulaSolution solution =
        FormulaSolver.solve(
            FormulaCases.problem("x 0 5", "max 9 - (x-2)^2"),
            Catalogue.named("wsa-ic"),
            OPTIONS.withBudget(5000).withListener(reports::add));

    assertThat(solution.objective()).isCloseTo(9, within(1e-9));
    assertThat(solution.optima().get(0).objectives()).containsExactly(solution.objective());
    assertThat(solution.curve())
        .extracting(Improvement::objective)
        .isSorted()
        .endsWith(solution.objective());
    assertThat(reports.get(reports.size() - 1).best()).hasValue(solution.objective());
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0, 4", "0.5, 1.527864"})
  void twoObjectivesGiveAFrontAndAStatedChoiceFromIt(double weight, double x) {
    FormulaProblem problem =
        FormulaCases.problem("x 0 9, y 0 9", "min x + y; max sqrt(x) - y", "x <= 4");

    FormulaSolution solution =
        FormulaSolver.solve(
            new FormulaProblem(problem.model(), problem.inputs(), problem.ranges(), weight),
            AUTO,
            OPTIONS);

    // Evenly weighed, x / 4 = 1 - sqrt(x) / 2.
    assertThat(solution.outputs().get("x")).isCloseTo(x, within(weight == 0.5 ? 0.05 : 1e-6));
    assertThat(solution.front())
        .hasSize(100)
        .allSatisfy(
            point ->
                assertThat(point.objectives().get(1))
                    .isCloseTo(Math.sqrt(point.objectives().get(0)), within(1e-3)));
    assertThat(solution.front())
        .extracting(FormulaSolution.Point::outputs)
        .contains(solution.outputs());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "rd-cmopso", "cmopso"})
  void aFrontHoldsAnEquality(String name) {
    FormulaProblem problem = FormulaCases.problem("x 0 2, y 0 2", "max x; max y", "x^2 + y^2 = 1");

    FormulaSolution solution =
        FormulaSolver.solve(problem, Catalogue.named(name), OPTIONS.withBudget(20_000));

    assertThat(solution.front())
        .hasSizeGreaterThan(50)
        .allSatisfy(
            point ->
                assertThat(Math.hypot(point.outputs().get("x"), point.outputs().get("y")))
                    .isCloseTo(1, within(1e-6)));
  }

  @Test
  void objectivesThatAgreeGiveAFrontOfOnePoint() {
    FormulaSolution solution =
        FormulaSolver.solve(FormulaCases.problem("x 1 3", "min x; min x^2"), AUTO, OPTIONS);

    assertThat(solution.front())
        .extracting(FormulaSolution.Point::objectives)
        .containsExactly(List.of(1.0, 1.0));
  }

  @Test
  void aNarrowedRangeIsKeptAndNamedWithTheConstraintThatBinds() {
    FormulaProblem problem =
        new FormulaProblem(
            FormulaCases.named("steam").model(),
            FormulaCases.named("steam").inputs(),
            List.of(new Interval(0, 20), new Interval(100, 900)),
            0.5);

    FormulaSolution solution = FormulaSolver.solve(problem, AUTO, OPTIONS);

    assertThat(solution.outputs().get("air")).isCloseTo(350, within(1e-6));
    assertThat(solution.binding())
        .containsExactly(
            new BindingLimit("steam", BindingLimit.Kind.HIGH, 20),
            new BindingLimit("3 * steam + 0.1 * air >= demand", BindingLimit.Kind.CONSTRAINT, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "min x, x >= 3, breaks x >= 3 by 2.000",
    "min x, x^2 = -1, breaks x^2 = -1 by 1.000",
    "min x, 1 >= 2, breaks 1 >= 2 by 1.000",
    "min log(-x), x >= 0, undefined at every point"
  })
  void aSearchThatFindsNothingRefusesAndSaysWhy(
      String objective, String constraint, String reason) {
    FormulaSolution solution =
        FormulaSolver.solve(FormulaCases.problem("x 0 1", objective, constraint), AUTO, OPTIONS);

    assertThat(solution.status()).isEqualTo(Status.REFUSED);
    assertThat(solution.reason()).contains(reason);
  }

  @Test
  void aModelPastItsLimitsIsRefused() {
    assertThatThrownBy(() -> FormulaCases.of(FormulaCases.each(101, "x# 0 1", ", "), "min x1"))
        .hasMessageContaining("from 1 to 100");
    assertThatThrownBy(
            () ->
                FormulaCases.of(
                    "x 0 1", "min x", FormulaCases.each(201, "x <= #", ";").split(";", -1)))
        .hasMessageContaining("from 0 to 200");
    assertThatThrownBy(() -> FormulaCases.of("x 0 1", "min x; max x; min -x"))
        .hasMessageContaining("from 1 to 2");
  }

  private static void assertSolved(FormulaProblem problem, double best, SearchOptions options) {
    FormulaSolution solution = FormulaSolver.solve(problem, AUTO, options);

    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.objective())
        .as("seed %d", options.seed())
        .isCloseTo(best, within(FormulaCases.tolerance(best)));
    assertThat(problem.model().evaluate(problem.inputs(), solution.outputs()).slacks())
        .allMatch(slack -> slack.room() >= -1e-6);
  }
}
