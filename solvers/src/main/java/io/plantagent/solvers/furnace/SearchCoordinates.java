package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Interval;

/**
 * Where a search looks: ln l2, a shape, and the dead time. The shape grows as l1/l2² from first
 * order, which it can reach, and as its logarithm once the plant rings.
 */
final class SearchCoordinates {
  static final int LAG = 0;
  static final int SHAPE = 1;
  static final int DEAD_TIME = 2;

  private static final double KNEE = 0.05;
  private static final double LEAST_DAMPING = 0.01;
  private static final double LONGEST_LAG_IN_SPANS = 20;
  private static final double SHORTEST_LAG_IN_INTERVALS = 0.05;

  private SearchCoordinates() {}

  static Box boxFor(History history) {
    double watched =
        history.segments.stream()
            .mapToDouble(s -> s.end() - s.powerProfile.firstChange())
            .max()
            .orElse(0);
    double span = history.span();
    return Box.of(
        new Interval(
            Math.log(SHORTEST_LAG_IN_INTERVALS * Math.min(span, history.interval())),
            Math.log(LONGEST_LAG_IN_SPANS * span)),
        new Interval(0, shape(1 / (4 * LEAST_DAMPING * LEAST_DAMPING))),
        new Interval(0, 0.9 * Math.max(0, watched)));
  }

  static double[] of(double l1, double l2, double deadTime) {
    return new double[] {Math.log(l2), shape(l1 / (l2 * l2)), deadTime};
  }

  /** The model at a point, with unit gain. */
  static FurnaceModel lags(double[] point) {
    double l2 = Math.exp(point[LAG]);
    return new FurnaceModel(1, KNEE * Math.expm1(point[SHAPE]) * l2 * l2, l2, point[DEAD_TIME]);
  }

  /** The time over which the response at a point changes much. */
  static double pace(double[] point) {
    FurnaceModel lags = lags(point);
    return Math.max(lags.l2(), Math.sqrt(lags.l1()));
  }

  private static double shape(double ratio) {
    return Math.log1p(ratio / KNEE);
  }
}
