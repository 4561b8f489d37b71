package io.plantagent.solvers.cobalt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.BindingLimit;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import io.plantagent.solvers.testbed.CobaltCases;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CobaltCasesTest {
  private static final SearchOptions OPTIONS = SearchOptions.seeded(1);

  @ParameterizedTest
  @CsvSource({
    "paper, 0.65091251, 0.48, -610.00 -650.00 -630.03 -600.00",
    "paper-positive-mv, 0.65091251, 0.48, 610.00 650.00 630.03 600.00",
    "decay, 0.69924508, 0.48, -606.87 -628.93 -622.53 -600.00",
    "stirred, 0.66158616, 0.48, -603.15 -616.31 -613.67 -600.00",
    "easy, 0.39841671, 0.025428, -610.00 -650.00 -595.00 -600.00"
  })
  void theExactMethodMatchesIndependentAnswers(
      String name, double zinc, double outlet, String orp) {
    CobaltSolution solution = CobaltSolver.exact(CobaltCases.named(name), OPTIONS);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.prediction().zincKgPerM3()).isCloseTo(zinc, within(1e-8));
    assertThat(solution.boundKgPerM3().orElseThrow()).isCloseTo(zinc, within(1e-8));
    assertThat(solution.prediction().outletMgPerL())
        .isCloseTo(outlet, within(1e-6))
        .isLessThanOrEqualTo(0.48);
    assertThat(solution.orpMv().stream().mapToDouble(Double::doubleValue).toArray())
        .containsExactly(
            Stream.of(orp.split(" ")).mapToDouble(Double::parseDouble).toArray(), within(0.006));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "paper-positive-mv", "decay", "stirred", "easy"})
  void cafoabmIsWithinHalfAPercentOnEachOfThirtySeeds(String name) {
    CobaltProblem problem = CobaltCases.named(name);
    double least = CobaltSolver.exact(problem, OPTIONS).prediction().zincKgPerM3();
    for (int seed = 1; seed <= 30; seed++) {
      // The whole run begins with these evaluations, so it can only do better.
      SearchOptions options = SearchOptions.seeded(seed).withBudget(20_000);
      CobaltSolution solution = CobaltSolver.search(problem, Catalogue.named("cafoabm"), options);

      assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
      assertThat(solution.prediction().outletMgPerL()).isLessThanOrEqualTo(0.48);
      assertThat(solution.prediction().zincKgPerM3()).isCloseTo(least, withinPercentage(0.5));
      assertThat(solution.boundKgPerM3().orElseThrow()).isCloseTo(least, within(1e-8));
    }
  }

  @Test
  void aTargetOutOfReachGivesTheStrongestSetting() {
    CobaltProblem problem = CobaltCases.named("out-of-reach");
    for (CobaltSolution solution :
        List.of(
            CobaltSolver.exact(problem, OPTIONS),
            CobaltSolver.search(problem, Catalogue.named("foa"), OPTIONS))) {
      assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(solution.orpMv()).containsExactly(-610.0, -650.0, -670.0, -690.0);
      assertThat(solution.prediction().outletMgPerL()).isCloseTo(1.81566, within(1e-5));
      assertThat(solution.boundKgPerM3()).isEmpty();
    }
  }

  @Test
  void aNarrowedRangeMovesTheWorkToOtherReactors() {
    CobaltProblem paper = CobaltCases.named("paper");
    List<Interval> ranges = new ArrayList<>(paper.orpMv());
    ranges.set(1, new Interval(-640, -640));

    CobaltSolution solution =
        CobaltSolver.exact(new CobaltProblem(paper.model(), paper.conditions(), ranges), OPTIONS);

    assertThat(solution.orpMv().get(1)).isEqualTo(-640);
    assertThat(solution.orpMv().get(2)).isLessThan(-631);
    assertThat(solution.prediction().outletMgPerL()).isCloseTo(0.48, within(1e-9));
  }

  @Test
  void aFeedWithNoCobaltNeedsNoZinc() {
    CobaltProblem clean =
        new CobaltProblem(CobaltCases.named("decay").model(), new Conditions(250, 0, 80, 0.48));

    CobaltSolution solution = CobaltSolver.exact(clean, OPTIONS);

    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.prediction().zincKgPerM3()).isZero();
    assertThat(solution.boundKgPerM3()).hasValue(0);
  }

  @Test
  void aModelThatOverflowsIsRefused() {
    CobaltProblem paper = CobaltCases.named("paper");
    CobaltModel perVolt = new CobaltModel(paper.model().reactors(), 8, 50, 6, Mixing.PLUG);

    CobaltSolution solution =
        CobaltSolver.exact(new CobaltProblem(perVolt, paper.conditions()), OPTIONS);

    assertThat(solution.status()).isEqualTo(Status.REFUSED);
    assertThat(solution.reason()).contains("check the units");
  }

  @Test
  void namesTheLimitsThatBind() {
    assertThat(CobaltSolver.exact(CobaltCases.named("paper"), OPTIONS).binding())
        .containsExactly(
            new BindingLimit("orp.1", BindingLimit.Kind.LOW, -610),
            new BindingLimit("orp.2", BindingLimit.Kind.LOW, -650),
            new BindingLimit("orp.4", BindingLimit.Kind.HIGH, -600),
            new BindingLimit("target", BindingLimit.Kind.CONSTRAINT, 0.48));
  }
}
