package io.plantagent.solvers.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.RecordedRun;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogueTest {
  static List<String> names() {
    return Catalogue.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyParameterChangesTheRun(String name) {
    Algorithm usual = shortened(Catalogue.named(name));
    int before = signature(usual);

    for (Parameter parameter : usual.parameters()) {
      double value = parameter.value();
      Interval range = parameter.range();
      double halved = parameter.whole() ? Math.floor(value / 2) : value / 2;

      assertThat(
              DoubleStream.of(halved, value + 1, range.low(), range.high())
                  .filter(range::contains)
                  .anyMatch(other -> signature(usual.with(parameter.name(), other)) != before))
          .as(parameter.name())
          .isTrue();
    }
  }

  @Test
  void settingAParameterLeavesTheDefaultsAlone() {
    Algorithm small = Catalogue.named("foa").with("flies", 7);

    assertThat(small.count(FruitFlyEncoding.FLIES)).isEqualTo(7);
    assertThat(Catalogue.named("foa").count(FruitFlyEncoding.FLIES)).isEqualTo(200);
  }

  @Test
  void aMistakeComesWithItsRemedy() {
    Algorithm foa = Catalogue.named("foa");
    Problem line = Problem.minimize(Box.cube(1, 0, 1), x -> x[0]);
    SearchOptions options = SearchOptions.seeded(1);

    assertThatThrownBy(() -> Catalogue.named("fao"))
        .hasMessageContaining("use one of auto, cafoabm, foa");
    assertThatThrownBy(() -> foa.with("fly", 3))
        .hasMessageContaining("use one of flies, generations");
    assertThatThrownBy(() -> foa.with("flies", 2.5))
        .hasMessageContaining("a whole number from 1 to 100000");
    assertThatThrownBy(() -> foa.with("radius", Double.NaN))
        .hasMessageContaining("from 0.01 to 10");
    assertThatThrownBy(() -> Catalogue.named("cmopso").solve(line, options))
        .hasMessageContaining("one objective: choose auto");
    assertThatThrownBy(() -> foa.solve(line, options.withWarmStart(List.of(1.0, 2.0))))
        .hasMessageContaining("each of the 1 variables");
    assertThatThrownBy(() -> options.withBudget(0)).hasMessageContaining("at least one");
  }

  private static Algorithm shortened(Algorithm algorithm) {
    // Restarts and the adapting of epsilon are brought forward, to matter within so short a run.
    Map<String, Double> lengths =
        Map.of(
            "generations",
            30.0,
            "iterations",
            60.0,
            "evaluations",
            3000.0,
            "stability",
            2.0,
            "epsilon",
            0.05,
            "epsilonPeriod",
            1.0);
    Algorithm result = algorithm;
    for (Parameter parameter : algorithm.parameters()) {
      if (lengths.containsKey(parameter.name())) {
        result = result.with(parameter.name(), lengths.get(parameter.name()));
      }
    }
    return result;
  }

  /** The path and the answers on a problem with a constraint and two equal optima. */
  private static int signature(Algorithm algorithm) {
    Box box = Box.cube(2, -2, 2);
    ToDoubleFunction<double[]> first = x -> Math.pow(x[0] * x[0] - 1, 2) + x[1];
    Problem problem =
        algorithm.objectives().contains(2)
            ? Problem.minimize(box, first, x -> -x[1])
            : Problem.minimize(box, first);
    RecordedRun recorded =
        RecordedRun.of(
            algorithm,
            problem.subjectTo(Constraint.atMostZero("floor"), x -> -x[1]),
            SearchOptions.seeded(1).withBudget(8000));
    return recorded.fingerprint() + recorded.outcome().toString().hashCode();
  }
}
