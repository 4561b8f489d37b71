package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Problem;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cobalt problem as a plain search over a box, each point of which stands for a setting that
 * meets the target. A best setting usually lies on the target and on many ends of ranges. The box
 * reaches past both, so that a random step can stay on them.
 */
final class OrpSearchEncoding {
  /** How far the box reaches past each end of a range, as a share of the range. */
  private static final double OVERHANG = 0.1;

  private static final int NEWTON_STEPS = 2;

  private final ReactorTrain train;
  private final Box box;

  OrpSearchEncoding(ReactorTrain train) {
    this.train = train;
    this.box =
        Box.of(
            IntStream.range(0, train.size())
                .mapToObj(i -> new Interval(train.stage(i).weakestMv, train.stage(i).strongestMv))
                .toList());
  }

  Problem problem(double inletMgPerL) {
    List<Interval> wider =
        IntStream.range(0, train.size())
            .mapToObj(
                i ->
                    new Interval(
                        box.low(i) - OVERHANG * box.width(i),
                        box.high(i) + OVERHANG * box.width(i)))
            .toList();
    return Problem.minimize(Box.of(wider), point -> inletMgPerL * train.at(setting(point)).zinc);
  }

  /** The ORP magnitudes that a point stands for. */
  double[] setting(double[] point) {
    double lift = lift(point);
    double[] mv = new double[point.length];
    for (int i = 0; i < mv.length; i++) {
      mv[i] = box.clamp(i, point[i] + lift * box.width(i));
    }
    makeUpShortfall(mv);
    return mv;
  }

  /** Roughly the share of its range by which every reactor must rise to meet the target. */
  private double lift(double[] point) {
    double lift = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double pass = 1;
      double slope = 0;
      for (int i = 0; i < point.length; i++) {
        ReactorResponse stage = train.stage(i);
        double wanted = point[i] + lift * box.width(i);
        double mv = box.clamp(i, wanted);
        double extent = stage.extent(mv);
        double passed = stage.passed(extent);
        pass *= passed;
        slope += wanted == mv ? box.width(i) * stage.steepness(extent, passed) : 0;
      }
      if (!(slope > 0 && pass > 0) || (lift == 0 && pass <= train.allowedPass())) {
        break;
      }
      lift = Math.max(0, Math.min(1, lift + Math.log(pass / train.allowedPass()) / slope));
    }
    return lift;
  }

  /**
   * Strengthens a setting that misses the target until it just meets it. Reactors inside their
   * ranges go first, so that those the search has put on a limit stay there if they can.
   */
  private void makeUpShortfall(double[] mv) {
    double[] passed = new double[mv.length];
    double pass = 1;
    for (int i = 0; i < mv.length; i++) {
      passed[i] = train.stage(i).passed(train.stage(i).extent(mv[i]));
      pass *= passed[i];
    }
    for (int turn = 0; turn < 2 * mv.length && pass > train.allowedPass(); turn++) {
      int i = turn % mv.length;
      ReactorResponse stage = train.stage(i);
      if (mv[i] == stage.strongestMv || (turn < mv.length && mv[i] == stage.weakestMv)) {
        continue;
      }
      double needed = stage.mvPassing(passed[i] * (train.allowedPass() / pass));
      mv[i] = box.clamp(i, needed);
      if (needed <= stage.strongestMv) {
        return;
      }
      pass *= stage.passed(stage.extent(mv[i])) / passed[i];
    }
  }
}
