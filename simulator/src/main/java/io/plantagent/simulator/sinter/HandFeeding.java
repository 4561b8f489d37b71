package io.plantagent.simulator.sinter;

import java.util.List;

/**
 * The people who add the materials that have no feeder. They make up what the feeders leave of the
 * feed rate. After a change of that rate, they keep their proportion to the feeders until those
 * have followed it.
 */
final class HandFeeding {
  /** Feeders that have moved, and then stood for so long, have reached their new blend. */
  private static final long SETTLED_SECONDS = 3600;

  private static final double REACHED = 5e-4;

  private final List<SimulatedBin> byHand;
  private final List<SimulatedBin> feeders;
  private final double recipePercent;
  private double feedRate;
  private double fed;

  /** Tonnes by hand for each tonne of the feeders. */
  private double proportion;

  /** 1 while the feeders have yet to rise to a new feed rate, -1 to fall, and otherwise 0. */
  private double awaited;

  private long settledAt = Long.MAX_VALUE;

  HandFeeding(List<SimulatedBin> bins, double feedRate) {
    byHand = bins.stream().filter(bin -> bin.material.bin().byHand()).toList();
    feeders = bins.stream().filter(bin -> !bin.material.bin().byHand()).toList();
    recipePercent = byHand.stream().mapToDouble(bin -> bin.material.recipePercent()).sum();
    this.feedRate = feedRate;
    follow(feedRate, 0);
  }

  void follow(double rate, long second) {
    if (byHand.isEmpty()) {
      return;
    }
    double before = fed;
    fed = feeders.stream().mapToDouble(SimulatedBin::wanted).sum();
    double shortfall = rate - fed * (1 + proportion);
    if (rate != feedRate) {
      feedRate = rate;
      awaited = Math.signum(shortfall);
      settledAt = Long.MAX_VALUE;
    }
    settledAt = fed == before ? settledAt : second + SETTLED_SECONDS;
    if (awaited * shortfall <= REACHED * rate || second >= settledAt) {
      awaited = 0;
      proportion = fed > 0 ? Math.max(0, rate - fed) / fed : proportion;
    }
    double total = awaited == 0 ? rate - fed : fed * proportion;
    for (SimulatedBin bin : byHand) {
      double share =
          recipePercent > 0 ? bin.material.recipePercent() / recipePercent : 1.0 / byHand.size();
      bin.want(Math.min(rate * bin.material.bin().mostByHand(), total * share));
    }
  }
}
