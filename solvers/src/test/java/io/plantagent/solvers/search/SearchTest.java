package io.plantagent.solvers.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.testbed.SearchProbe;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  private static final Problem SLOPE = Problem.minimize(Box.cube(1, 0, 10), x -> x[0]);

  @Test
  void aPointIsClippedAndThenRepaired() {
    Search search = SearchProbe.search(SLOPE.repairedBy(x -> x[0] /= 2), 50);

    assertThat(search.best().x(0)).isEqualTo(5);
    assertThat(search.evaluateUnrepaired(new double[] {50}).x(0)).isEqualTo(10);
    assertThat(search.evaluate(new double[] {Double.NaN}).x(0)).isZero();
  }

  @Test
  void feasibleBeatsInfeasibleWhichBeatsUndefined() {
    List<Candidate> ranked =
        List.of(
            SearchProbe.single(1, 0),
            SearchProbe.single(2, -9),
            SearchProbe.single(5, 1),
            SearchProbe.single(-5, 2),
            SearchProbe.single(-9, Double.NaN));

    for (int i = 0; i < ranked.size(); i++) {
      for (int j = 0; j < ranked.size(); j++) {
        assertThat(ranked.get(i).beats(ranked.get(j))).isEqualTo(i < j);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"-3, 2.5", "-0.5, 0", "0.5, 0", "3, 2.5"})
  void anEqualityIsBrokenOnEitherSideOfItsTolerance(double value, double violation) {
    assertThat(Constraint.zero("balance", 0.5).violation(value)).isEqualTo(violation);
  }

  @Test
  void aLongCurveIsThinnedButKeepsItsEnds() {
    ConvergenceCurve curve = new ConvergenceCurve();
    for (int i = 1; i <= 10_007; i++) {
      curve.add(new Improvement(i, -i));
      assertThat(curve.points().size()).isLessThanOrEqualTo(ConvergenceCurve.MAX_POINTS);
    }

    assertThat(curve.points())
        .extracting(Improvement::evaluations)
        .hasSizeGreaterThan(100)
        .isSorted()
        .startsWith(1L)
        .endsWith(10_007L);
  }

  @Test
  void aModelsOwnFailureReachesTheCaller() {
    Problem broken =
        Problem.minimize(
            SLOPE.box(),
            x -> {
              throw new IllegalStateException("no data");
            });

    assertThatThrownBy(() -> Catalogue.named("auto").solve(broken, SearchOptions.seeded(1)))
        .hasMessage("no data");
  }

  @Test
  void aRangeThatCannotBeSearchedIsRefused() {
    assertThatThrownBy(() -> new Interval(2, 1)).hasMessageContaining("reversed");
    assertThatThrownBy(() -> new Interval(0, Double.NaN)).hasMessageContaining("not finite");
    assertThatThrownBy(() -> new Interval(-1e308, 1e308)).hasMessageContaining("not finite");
  }
}
