package io.plantagent.solvers.furnace;

import java.util.Comparator;

/**
 * A point of {@link SearchCoordinates} and its sum of squared residuals, infinite if never
 * evaluated.
 */
final class FitCandidate {
  static final Comparator<FitCandidate> BEST_FIRST =
      Comparator.comparingDouble(candidate -> candidate.squares);

  final double[] point;
  final double squares;

  FitCandidate(double[] point, double squares) {
    this.point = point;
    this.squares = squares;
  }

  /** Whether the two would descend to the same place, as far as their coordinates can tell. */
  boolean isNear(FitCandidate other, double share) {
    return Math.abs(point[SearchCoordinates.LAG] - other.point[SearchCoordinates.LAG]) < share
        && Math.abs(point[SearchCoordinates.SHAPE] - other.point[SearchCoordinates.SHAPE])
            < 2 * share
        && Math.abs(point[SearchCoordinates.DEAD_TIME] - other.point[SearchCoordinates.DEAD_TIME])
            < share * SearchCoordinates.pace(point) / 2;
  }

  FitCandidate orBetter(FitCandidate other) {
    return other.squares < squares ? other : this;
  }
}
