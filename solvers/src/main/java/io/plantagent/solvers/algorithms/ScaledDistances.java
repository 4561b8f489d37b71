package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import java.util.Arrays;

/** Distances between points, with each variable measured in widths of its range. */
final class ScaledDistances {
  private final double[] inverseWidth;

  ScaledDistances(Box box) {
    inverseWidth = new double[box.dimension()];
    Arrays.setAll(inverseWidth, i -> box.width(i) >= Double.MIN_NORMAL ? 1 / box.width(i) : 0);
  }

  double squared(Candidate a, Candidate b) {
    double sum = 0;
    for (int i = 0; i < inverseWidth.length; i++) {
      double gap = (a.x(i) - b.x(i)) * inverseWidth[i];
      sum += gap * gap;
    }
    return sum;
  }

  /** The length of the box's diagonal. */
  double diagonal() {
    return Math.sqrt((double) Arrays.stream(inverseWidth).filter(inverse -> inverse > 0).count());
  }
}
