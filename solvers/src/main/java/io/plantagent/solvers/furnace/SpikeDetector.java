package io.plantagent.solvers.furnace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds readings that no furnace could have made. Each method returns their places. */
final class SpikeDetector {
  private static final int REACH = 4;
  private static final double DEVIATIONS = 6;

  private final double least;

  /** A step of the instrument's last digit, or a trifle beside the record's swing, is no spike. */
  SpikeDetector(double[] temperatures) {
    double[] steps =
        Arrays.stream(ArraySums.differences(temperatures))
            .map(Math::abs)
            .filter(step -> step > 0)
            .toArray();
    double swing = ArraySums.quantile(temperatures, 0.8) - ArraySums.quantile(temperatures, 0.2);
    // Where the reading seldom changes, the changes may be the spikes themselves.
    double digit = steps.length > temperatures.length / 20 ? ArraySums.quantile(steps, 0.05) : 0;
    least = Math.max(3 * digit, 0.02 * swing);
  }

  /** Values far from the median of their neighbours. A smooth misfit has none. */
  BitSet sudden(double[] values) {
    double[] apart = new double[values.length];
    double[] around = new double[Math.min(values.length, 2 * REACH + 1)];
    for (int i = 0; i < values.length; i++) {
      int from = Math.max(0, Math.min(i - REACH, values.length - around.length));
      System.arraycopy(values, from, around, 0, around.length);
      Arrays.sort(around);
      apart[i] = values[i] - around[around.length / 2];
    }
    return beyond(apart, ArraySums.robustDeviation(ArraySums.differences(values)));
  }

  /** Residuals far from the rest, which finds a long burst too. */
  BitSet wild(double[] residuals) {
    double median = ArraySums.quantile(residuals, 0.5);
    double[] apart = Arrays.stream(residuals).map(residual -> residual - median).toArray();
    return beyond(apart, ArraySums.robustDeviation(apart));
  }

  private BitSet beyond(double[] apart, double deviation) {
    double limit = Math.max(least, DEVIATIONS * deviation);
    BitSet found = new BitSet();
    IntStream.range(0, apart.length).filter(i -> Math.abs(apart[i]) > limit).forEach(found::set);
    return found;
  }
}
