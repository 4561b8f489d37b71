package io.plantagent.solvers.cobalt.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.CobaltSolver;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Mixing;
import io.plantagent.solvers.cobalt.Prediction;
import io.plantagent.solvers.cobalt.Reactor;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.SearchOptions;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class DynamicsTest {
  private static final OperatingConditions USUAL =
      new OperatingConditions(250, 72, List.of(603.0, 616.0, 614.0));

  @Property(tries = 40, seed = "1")
  void theCellsSettleWhereTheSteadyModelSays(
      @ForAll Mixing mixing,
      @ForAll @DoubleRange(min = 150, max = 500) double flow,
      @ForAll @DoubleRange(min = 570, max = 625) double mv) {
    CobaltModel model = model(mixing);
    OperatingConditions conditions = new OperatingConditions(flow, 75, List.of(600.0, mv, 614.0));
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(model);
    StateEstimate estimate = filter.settled(USUAL, 6.3, 0.1);
    for (int step = 0; step < 300; step++) {
      estimate = filter.after(estimate, conditions, 0.25, true);
    }

    Prediction steady = model.predict(new Conditions(flow, 6.3, 75, 1), conditions.orpMv());
    assertThat(filter.outlet(estimate).value())
        .isCloseTo(steady.outletMgPerL(), withinPercentage(1e-5));
    assertThat(filter.zinc(estimate, conditions, 1).value())
        .isCloseTo(steady.reactors().get(1).zincKgPerHour(), withinPercentage(1e-5));
  }

  /** Doubt in one part alone must spread as a nudge to that part does. */
  @Property(seed = "1")
  void theCovarianceFollowsTheMeansDerivatives(@ForAll Mixing mixing) {
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(model(mixing));
    double[] mean = filter.settled(USUAL, 6.3, 0.1).mean;
    OperatingConditions conditions = new OperatingConditions(300, 68, List.of(595.0, 625.0, 600.0));
    int size = mean.length;
    StateEstimate sure = new StateEstimate(mean, new double[size][size]);
    StateEstimate plain = filter.after(sure, conditions, 0.3, true);
    for (int part = 0; part < size; part++) {
      double[] nudged = mean.clone();
      nudged[part] += 1e-7;
      StateEstimate moved =
          filter.after(new StateEstimate(nudged, sure.covariance), conditions, 0.3, true);
      StateEstimate spread = filter.after(sure.loosened(part, 1), conditions, 0.3, true);
      for (int i = 0; i < size; i++) {
        double slopes =
            (moved.mean[i] - plain.mean[i]) * (moved.mean[part] - plain.mean[part]) / 1e-14;
        assertThat(spread.covariance[i][part] - plain.covariance[i][part])
            .isCloseTo(slopes, within(1e-5));
      }
    }
  }

  @Example
  void aTrimIsNoneAtRestAndStrongerWhenTheTanksHoldTooMuch() {
    CobaltProblem problem =
        new CobaltProblem(model(Mixing.STIRRED), new Conditions(250, 6.3, 72, 0.5));
    List<Double> steady = CobaltSolver.exact(problem, SearchOptions.seeded(1)).orpMv();
    List<Double> magnitudes = steady.stream().map(Math::abs).toList();
    List<Double> rest =
        problem.model().predict(problem.conditions(), steady).reactors().stream()
            .map(Prediction.Stage::outletMgPerL)
            .toList();
    List<Double> full = rest.stream().map(cobalt -> 1.1 * cobalt).toList();

    assertThat(
            TransientTrim.of(problem, steady, new TransientTrim.Start(rest, magnitudes, 0.17, 0))
                .get(2))
        .isCloseTo(steady.get(2), within(1e-4));
    double brief =
        TransientTrim.of(problem, steady, new TransientTrim.Start(full, magnitudes, 0.17, 0))
            .get(2);
    double lasting =
        TransientTrim.of(problem, steady, new TransientTrim.Start(full, magnitudes, 0.17, 8))
            .get(2);
    assertThat(steady.get(2) - brief).isBetween(1.0, TransientTrim.mostMv(problem.model()));
    assertThat(lasting).isGreaterThan(brief);
  }

  private static CobaltModel model(Mixing mixing) {
    return new CobaltModel(
        List.of(
            new Reactor(400, 1.9, 0.0116, new Interval(-610, -505)),
            new Reactor(300, 0.5, 0.009, new Interval(-650, -570)),
            new Reactor(500, 0.25, 0.007, new Interval(-670, -595))),
        0.045,
        45,
        0.012,
        mixing);
  }
}
