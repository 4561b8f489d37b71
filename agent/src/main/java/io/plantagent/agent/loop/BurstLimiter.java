package io.plantagent.agent.loop;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;

/** Lets a few things through at once, then one at a time, so that a flapping tag cannot flood. */
final class BurstLimiter {
  private static final int BURST = 5;
  private static final Duration REFILL = Duration.ofSeconds(5);

  private final Clocks clocks;
  private double left = BURST;
  private long countedNanos;

  BurstLimiter(Clocks clocks) {
    this.clocks = clocks;
    this.countedNanos = clocks.nanos();
  }

  boolean take() {
    long now = clocks.nanos();
    left = Math.min(BURST, left + (double) (now - countedNanos) / REFILL.toNanos());
    countedNanos = now;
    if (left < 1) {
      return false;
    }
    left--;
    return true;
  }
}
