package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Small sums over arrays. */
final class ArraySums {
  private ArraySums() {}

  /** How many of the sorted values are under {@code limit}. */
  static int countBelow(double[] sorted, double limit) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  /** The value that a share of them lie under; 0 if there are none. */
  static double quantile(double[] values, double share) {
    return values.length == 0 ? 0 : new Percentile().evaluate(values, 100 * share);
  }

  /** The deviation of normal noise about zero, from values of which a fifth may be wild. */
  static double robustDeviation(double[] values) {
    double[] sizes = new double[values.length];
    Arrays.setAll(sizes, i -> Math.abs(values[i]));
    return quantile(sizes, 0.75) / 1.1503;
  }

  static double[] differences(double[] values) {
    double[] differences = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(differences, i -> values[i + 1] - values[i]);
    return differences;
  }

  /** The deviation of the white noise on a smooth signal. */
  static double noise(double[] values) {
    double[] steps = differences(values);
    return steps.length == 0 ? 0 : Math.sqrt(Vectors.dot(steps, steps) / (2 * steps.length));
  }
}
