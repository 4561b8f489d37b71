package io.plantagent.solvers.cobalt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import io.plantagent.solvers.testbed.CobaltCases;
import io.plantagent.solvers.testbed.SearchProbe;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The exact method against rivals that use only the plain formula. */
class RandomPlantsTest {
  private static final SearchOptions OPTIONS = SearchOptions.seeded(1);

  @Property(tries = 150, seed = "1")
  void noFeasiblePointBeatsTheExactAnswer(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int size) {
    CobaltProblem problem = CobaltCases.random(seed, size);
    Problem plain =
        new Problem(
            Box.of(problem.orpMv()),
            1,
            SearchProbe.ONE_LIMIT,
            (x, values) -> {
              Prediction prediction = problem.predict(Arrays.stream(x).boxed().toList());
              values[0] = prediction.zincKgPerM3();
              values[1] = prediction.outletMgPerL() / problem.conditions().targetMgPerL() - 1;
            });

    CobaltSolution exact = CobaltSolver.exact(problem, OPTIONS);
    Candidate rival =
        Catalogue.named("auto")
            .with("evaluations", 6000)
            .solve(plain, OPTIONS.withWarmStart(problem.strongest()))
            .best();

    assertThat(exact.status()).isEqualTo(Status.OPTIMAL);
    assertAllowed(problem, exact);
    assertThat(rival.feasible()).isTrue();
    assertThat(exact.prediction().zincKgPerM3())
        .isLessThanOrEqualTo(rival.objective() * (1 + 1e-7));
    assertThat(exact.boundKgPerM3().orElseThrow()).isLessThanOrEqualTo(rival.objective());
  }

  @Property(tries = 60, seed = "2")
  void norDoesAnyPointOfAGridOverTwoReactors(@ForAll long seed) {
    CobaltProblem problem = CobaltCases.random(seed, 2);
    Box box = Box.of(problem.orpMv());
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= 100; i++) {
      for (int j = 0; j <= 100; j++) {
        List<Double> orp = List.of(box.at(0, i / 100.0), box.at(1, j / 100.0));
        least =
            problem.meetsTarget(orp) ? Math.min(least, problem.predict(orp).zincKgPerM3()) : least;
      }
    }

    assertThat(least).isFinite();
    assertThat(CobaltSolver.exact(problem, OPTIONS).prediction().zincKgPerM3())
        .isLessThanOrEqualTo(least * (1 + 1e-7));
  }

  @Property(tries = 100, seed = "3")
  void aSolveCutShortStillMeetsTheTargetUnderATrueBound(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int budget) {
    CobaltProblem problem = CobaltCases.random(seed, 5);
    double least = CobaltSolver.exact(problem, OPTIONS).prediction().zincKgPerM3();

    for (CobaltSolution cut :
        List.of(
            CobaltSolver.exact(problem, OPTIONS.withBudget(budget)),
            CobaltSolver.search(problem, Catalogue.named("cafoabm"), OPTIONS.withBudget(budget)))) {
      assertAllowed(problem, cut);
      assertThat(cut.evaluations()).isLessThanOrEqualTo(budget);
      assertThat(cut.boundKgPerM3().orElseThrow()).isLessThanOrEqualTo(least);
      assertThat(
              cut.status() == Status.FEASIBLE
                  || cut.prediction().zincKgPerM3() <= least * (1 + 1e-7))
          .isTrue();
    }
  }

  @Test
  void theLongestTrainIsAnswered() {
    CobaltProblem problem = CobaltCases.random(4, CobaltModel.MAX_REACTORS);

    CobaltSolution solution = CobaltSolver.exact(problem, OPTIONS.withBudget(300));

    assertAllowed(problem, solution);
    assertThat(solution.prediction().zincKgPerM3())
        .isCloseTo(solution.boundKgPerM3().orElseThrow(), withinPercentage(0.1));
  }

  private static void assertAllowed(CobaltProblem problem, CobaltSolution solution) {
    assertThat(problem.meetsTarget(solution.orpMv())).isTrue();
    for (int i = 0; i < problem.orpMv().size(); i++) {
      assertThat(solution.orpMv().get(i))
          .isBetween(problem.orpMv().get(i).low(), problem.orpMv().get(i).high());
    }
  }
}
