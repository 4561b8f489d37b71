package io.plantagent.simulator.plant;

import java.time.Duration;

/**
 * How a laboratory or an analyser works, in plant time.
 *
 * @param delay from a sample to its result
 * @param error one deviation of a result
 */
public record Sampling(Duration every, Duration delay, double error) {
  public long everySeconds() {
    return Math.max(1, every.toSeconds());
  }
}
