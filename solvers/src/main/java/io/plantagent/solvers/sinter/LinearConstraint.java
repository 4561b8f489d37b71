package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;

/** A linear limit, multiplied out: the weighted sum of the shares is at most {@code most}. */
@SuppressWarnings("ArrayRecordComponent") // Compared by identity, and read in the inner loops.
record LinearConstraint(double[] weights, double most) {
  /** The largest weight of every row. ojAlgo's tolerances are absolute, so this tightens them. */
  static final double SCALE = 100;

  static LinearConstraint scaled(double[] weights, double most) {
    double largest = 0;
    for (double weight : weights) {
      largest = Math.max(largest, Math.abs(weight));
    }
    double factor = largest == 0 ? 1 : SCALE / largest;
    double[] scaled = new double[weights.length];
    Arrays.setAll(scaled, i -> weights[i] * factor);
    return new LinearConstraint(scaled, most * factor);
  }

  double excess(double[] shares) {
    return Vectors.dot(weights, shares) - most;
  }
}
