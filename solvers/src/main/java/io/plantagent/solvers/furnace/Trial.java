package io.plantagent.solvers.furnace;

import java.util.Comparator;

/** A point of {@link Coordinates} and its sum of squared residuals, infinite if never evaluated. */
final class Trial {
  static final Comparator<Trial> BEST_FIRST = Comparator.comparingDouble(trial -> trial.squares);

  final double[] point;
  final double squares;

  Trial(double[] point, double squares) {
    this.point = point;
    this.squares = squares;
  }

  /** Whether the two would descend to the same place, as far as their coordinates can tell. */
  boolean isNear(Trial other, double share) {
    return Math.abs(point[Coordinates.LAG] - other.point[Coordinates.LAG]) < share
        && Math.abs(point[Coordinates.SHAPE] - other.point[Coordinates.SHAPE]) < 2 * share
        && Math.abs(point[Coordinates.DEAD_TIME] - other.point[Coordinates.DEAD_TIME])
            < share * Coordinates.pace(point) / 2;
  }

  Trial orBetter(Trial other) {
    return other.squares < squares ? other : this;
  }
}
