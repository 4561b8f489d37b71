package io.plantagent.solvers.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.SearchOptions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The benchmarks mean nothing unless their functions and measures are right. */
class TestbedTest {
  @Test
  void hypervolumeAndIgdMatchAWorkedExample() {
    List<double[]> exact = List.of(new double[] {0, 1}, new double[] {1, 0});
    List<double[]> half = List.of(new double[] {0, 1});

    assertThat(Indicators.hypervolume(half, exact)).isCloseTo(0.11 / 0.21, within(1e-12));
    assertThat(Indicators.igd(half, exact)).isCloseTo(Math.sqrt(2) / 2, within(1e-12));
  }

  @Test
  void theFrontOfCtp4IsThirteenPoints() {
    assertThat(Ctp.CTP4.exactFront(100)).hasSize(13);
  }

  @Test
  void theBallGuideHasItsKnownMinimum() {
    assertThat(
            SearchProbe.search(TestFunction.BALL_GUIDE.published(), 30, 60, 0.3, 40)
                .best()
                .objective())
        .isCloseTo(0.68248708, within(1e-8));
  }

  @Tag("outside-data")
  @Test
  void eachCecFunctionHasThePublishedNumberOfGlobalOptima() {
    assertThat(IntStream.rangeClosed(1, 15).map(number -> new Cec2015(number).optima()))
        .containsExactly(1, 32, 625, 1, 125, 16, 8, 216, 10, 1, 10, 10, 10, 1, 1);
  }

  @Tag("outside-data")
  @ParameterizedTest
  @ValueSource(ints = {6, 7})
  void wsaIcListsEveryGlobalOptimum(int number) {
    Cec2015 function = new Cec2015(number);

    Outcome outcome =
        function.wsaIc().solve(function.problem(), SearchOptions.seeded(1).withBudget(10_000_000));

    assertThat(function.found(outcome)).isEqualTo(function.optima());
  }
}
