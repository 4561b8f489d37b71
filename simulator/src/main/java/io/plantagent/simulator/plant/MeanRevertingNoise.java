package io.plantagent.simulator.plant;

import java.time.Duration;
import java.util.SplittableRandom;

/** A quantity that strays from its mean and is drawn back (Ornstein-Uhlenbeck), within bounds. */
public final class MeanRevertingNoise {
  private static final double BOUND_IN_DEVIATIONS = 2.5;

  private final double mean;
  private final double deviation;
  private final double kept;
  private final double kick;
  private final SplittableRandom random;
  private double offset;

  /** Starts at the mean; {@code memory} is the time in which it forgets where it was. */
  public MeanRevertingNoise(
      double mean, double deviation, Duration memory, SplittableRandom random) {
    this.mean = mean;
    this.deviation = deviation;
    this.kept = Math.exp(-1.0 / memory.toSeconds());
    this.kick = Math.sqrt(1 - kept * kept);
    this.random = random;
  }

  public double value() {
    return mean + deviation * offset;
  }

  public void stepOneSecond() {
    offset = kept * offset + kick * random.nextGaussian();
    offset = Math.max(-BOUND_IN_DEVIATIONS, Math.min(BOUND_IN_DEVIATIONS, offset));
  }
}
