package io.plantagent.solvers.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Search;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Vectors;
import io.plantagent.solvers.testbed.SearchProbe;
import io.plantagent.solvers.testbed.TestFunction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoAlgorithmTest {
  private static final Algorithm AUTO = Catalogue.named("auto");
  private static final SearchOptions OPTIONS = SearchOptions.seeded(1);

  @ParameterizedTest
  @CsvSource({
    "ROSENBROCK, 0",
    "FLY_RASTRIGIN, 0",
    "SCHWEFEL, -12569.486618",
    "SCHWEFEL_2_22, 0",
    "LION_GRIEWANK, 0",
    "ACKLEY, 0"
  })
  void findsAShiftedOptimum(TestFunction function, double least) {
    assertThat(
            AUTO.with("evaluations", 60_000).solve(function.shifted(), OPTIONS).best().objective())
        .isCloseTo(least, within(1e-6));
  }

  @Test
  void hasAGoodAnswerEarly() {
    assertThat(
            AUTO.solve(TestFunction.SPHERE.shifted(), OPTIONS.withBudget(1000)).best().objective())
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"0, -0.8, -1", "0, 0.8, 1", "0.01, 0.8, -1"})
  void staysInTheWarmStartsBasinUnlessAnotherIsBetter(double tilt, double start, double end) {
    Problem wells =
        Problem.minimize(Box.cube(1, -2, 2), x -> 5 + Math.pow(x[0] * x[0] - 1, 2) + tilt * x[0]);

    assertThat(AUTO.solve(wells, OPTIONS.withWarmStart(List.of(start))).best().x(0))
        .isCloseTo(end, within(0.01));
  }

  @Test
  void theLocalFinishAloneFollowsACurvedEqualityToItsOptimum() {
    Problem circle =
        Problem.minimize(Box.cube(2, -2, 2), x -> x[0] + x[1])
            .subjectTo(Constraint.zero("circle", 1e-9), x -> x[0] * x[0] + x[1] * x[1] - 2);
    Search search = SearchProbe.search(circle, 1.5, -0.2);

    Candidate end = SqpLocalSearch.from(new UnitScaledSearch(search), search.best(), 300);

    assertThat(end.feasible()).isTrue();
    assertThat(end.point()).containsExactly(new double[] {-1, -1}, within(1e-4));
  }

  @Test
  void cmaEsAloneLearnsANarrowSlantedValley() {
    Problem valley =
        Problem.minimize(
            Box.cube(3, -5, 5),
            x ->
                1e8 * (Math.pow(x[0] - x[1], 2) + Math.pow(x[1] - x[2], 2))
                    + Math.pow(x[0] + x[1] + x[2] - 3, 2));
    Search search = SearchProbe.search(valley, -4, 2, 3);

    assertThat(CmaEs.from(new UnitScaledSearch(search), search.best(), 0.25, 7, 3000).objective())
        .isLessThan(1e-12);
  }

  @Property(tries = 300, seed = "1")
  void aProjectionMeetsTheConditionsForAnOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = random.nextInt(1, 7);
    double[] start = random.doubles(dimension, -5, 5).toArray();
    // Whole numbers make some limits parallel. The origin meets them all.
    double[][] normals =
        Stream.generate(() -> random.ints(dimension, -2, 3).asDoubleStream().toArray())
            .limit(12)
            .toArray(double[][]::new);
    double[] limits = random.ints(12, 0, 3).asDoubleStream().toArray();
    ActiveSetProjection projection = new ActiveSetProjection(start, normals, limits);

    assertThat(projection.solve()).isTrue();

    double[] back = projection.point().clone();
    for (int k = 0; k < limits.length; k++) {
      double room = limits[k] - Vectors.dot(normals[k], projection.point());
      assertThat(Math.min(room, projection.multiplier(k))).isCloseTo(0, within(1e-9));
      Vectors.addScaled(back, projection.multiplier(k), normals[k]);
    }
    assertThat(back).containsExactly(start, within(1e-9));
  }

  @Test
  void aProjectionSaysWhenItsLimitsClash() {
    assertThat(
            new ActiveSetProjection(
                    new double[] {0}, new double[][] {{1}, {-1}}, new double[] {1, -2})
                .solve())
        .isFalse();
  }
}
