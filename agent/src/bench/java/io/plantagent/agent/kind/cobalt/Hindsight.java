package io.plantagent.agent.kind.cobalt;

import io.plantagent.config.scenario.CobaltFeed.Row;
import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.CobaltSolver;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Kinetics;
import io.plantagent.solvers.search.SearchOptions;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** What could be done with a whole feed known beforehand, activity and all. */
final class Hindsight {
  private static final int UNSCORED_ROWS = 144;
  private static final double ROW_HOURS = 1 / 6.0;
  private static final double[] REFERENCE_MV = {608, 624.7, 627.5, 608.2};

  private final CobaltModel model;
  private final List<Row> feed;

  record Fixed(double zincKgPerM3, double deviation, double offShare) {}

  Hindsight(CobaltModel model, List<Row> feed) {
    this.model = model;
    this.feed = feed;
  }

  /** The steady optimum of every row, with the outlet exactly on its target. */
  double perfectZincKgPerM3() {
    double zinc = 0;
    double solution = 0;
    for (Row row : feed.subList(UNSCORED_ROWS, feed.size())) {
      CobaltProblem problem =
          new CobaltProblem(
              Kinetics.corrected(model, row.activity(), List.of(0., 0., 0., 0.), row.temperature()),
              new Conditions(
                  row.flow(), row.inletCobalt(), row.temperature(), ReferencePlant.TARGET));
      zinc +=
          row.flow()
              * CobaltSolver.exact(problem, SearchOptions.seeded(1)).prediction().zincKgPerM3();
      solution += row.flow();
    }
    return zinc / solution;
  }

  /** The cheapest fixed setpoints that are off specification at most 2% of the time. */
  Fixed baseline() {
    double[] best =
        new SimplexOptimizer(1e-4, 0)
            .optimize(
                new MaxEval(1000),
                new ObjectiveFunction(shape -> justGoodEnough(shape).zincKgPerM3),
                GoalType.MINIMIZE,
                new InitialGuess(new double[3]),
                new NelderMeadSimplex(3, 2))
            .getPoint();
    return justGoodEnough(best);
  }

  /** {@code shape} moves the later reactors against the first; all then move together. */
  private Fixed justGoodEnough(double[] shape) {
    double weak = -16;
    double strong = 16;
    while (strong - weak > 0.005) {
      double middle = (weak + strong) / 2;
      if (run(shape, middle).offShare <= 0.02) {
        strong = middle;
      } else {
        weak = middle;
      }
    }
    return run(shape, strong);
  }

  private Fixed run(double[] shape, double shift) {
    double[] mv = new double[4];
    for (int i = 0; i < 4; i++) {
      var range = model.reactors().get(i).orpMv();
      double wanted = REFERENCE_MV[i] + shift + (i == 0 ? 0 : shape[i - 1]);
      mv[i] = Math.max(-range.high(), Math.min(-range.low(), wanted));
    }
    double[] prices =
        IntStream.range(0, 4).mapToDouble(i -> Kinetics.zincKgPerGram(model, i, mv[i])).toArray();
    double[] cobalt = new double[4];
    double zinc = 0;
    double solution = 0;
    double sum = 0;
    double squares = 0;
    double off = 0;
    for (int r = 0; r < feed.size(); r++) {
      Row row = feed.get(r);
      double scored = r < UNSCORED_ROWS ? 0 : 1;
      double entering = row.inletCobalt();
      for (int i = 0; i < 4; i++) {
        double volume = model.reactors().get(i).volumeM3();
        double rate = row.activity() * Kinetics.ratePerHour(model, i, mv[i], row.temperature());
        double loss = rate + row.flow() / volume;
        double settled = entering * row.flow() / volume / loss;
        double next = settled + (cobalt[i] - settled) * Math.exp(-loss * ROW_HOURS);
        entering = (cobalt[i] + next) / 2;
        cobalt[i] = next;
        zinc += scored * prices[i] * rate * entering * volume;
      }
      solution += scored * row.flow();
      sum += scored * cobalt[3];
      squares += scored * cobalt[3] * cobalt[3];
      off += cobalt[3] > ReferencePlant.TARGET ? scored : 0;
    }
    int count = feed.size() - UNSCORED_ROWS;
    return new Fixed(
        zinc / solution, Math.sqrt(squares / count - Math.pow(sum / count, 2)), off / count);
  }
}
