package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Problem;
import java.util.List;
import java.util.stream.IntStream;

/** The cobalt problem as a search over ORP magnitudes, in which every point meets the target. */
final class Encoding {
  /** The tolerance covers the repair's rounding, which the solver takes back at the end. */
  private static final Constraint TARGET = new Constraint("target", false, 1e-11);

  private final Train train;
  private final Box box;

  private Encoding(Train train) {
    this.train = train;
    this.box =
        Box.of(
            IntStream.range(0, train.size())
                .mapToObj(i -> new Interval(train.stage(i).weakestMv, train.stage(i).strongestMv))
                .toList());
  }

  static Problem of(Train train, double inletMgPerL) {
    Encoding encoding = new Encoding(train);
    Problem.Model model =
        (mv, values) -> {
          Train.Setting setting = train.at(mv);
          values[0] = inletMgPerL * setting.zinc;
          values[1] = setting.pass > 0 ? setting.pass / train.allowedPass() - 1 : -1;
        };
    return new Problem(encoding.box, 1, List.of(TARGET), model, encoding::repair);
  }

  /**
   * Strengthens a setting that misses the target until it just meets it. Reactors inside their
   * ranges go first, so that those the search has put on a limit stay there if they can.
   */
  private void repair(double[] mv) {
    double[] passed = new double[mv.length];
    double pass = 1;
    for (int i = 0; i < mv.length; i++) {
      passed[i] = train.stage(i).passed(train.stage(i).extent(mv[i]));
      pass *= passed[i];
    }
    for (int turn = 0; turn < 2 * mv.length && pass > train.allowedPass(); turn++) {
      int i = turn % mv.length;
      Stage stage = train.stage(i);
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
