package io.plantagent.simulator.plant;

import java.time.Duration;
import java.util.SplittableRandom;

/**
 * What an input wanders about.
 *
 * @param deviation 0 for one that stands still
 * @param memory the time in which it forgets where it was
 */
public record UsualValue(double value, double deviation, Duration memory) {
  public static UsualValue still(double value) {
    return new UsualValue(value, 0, Duration.ofDays(1));
  }

  /** For a plant that steps once in {@code stepSeconds}. */
  public MeanRevertingNoise wandering(int stepSeconds, SplittableRandom random) {
    return new MeanRevertingNoise(value, deviation, memory.dividedBy(stepSeconds), random);
  }
}
