package io.plantagent.solvers.sinter;

/**
 * How much the objective has risen, for each unit of share, when a feeder was stopped or was raised
 * to its minimum. See Achterberg, Koch and Martin, "Branching rules revisited".
 */
final class FeederPseudoCosts {
  private final double[] sums;
  private final int[] counts;

  FeederPseudoCosts(int feeders) {
    sums = new double[2 * feeders];
    counts = new int[2 * feeders];
  }

  boolean knows(int feeder, boolean on) {
    return counts[place(feeder, on)] > 0;
  }

  void learn(int feeder, boolean on, double moved, double rise) {
    sums[place(feeder, on)] += Math.max(0, rise) / Math.max(moved, 1e-3);
    counts[place(feeder, on)]++;
  }

  double rise(int feeder, boolean on, double moved) {
    return Math.max(0, moved) * sums[place(feeder, on)] / Math.max(1, counts[place(feeder, on)]);
  }

  private static int place(int feeder, boolean on) {
    return 2 * feeder + (on ? 1 : 0);
  }
}
