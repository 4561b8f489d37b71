package io.plantagent.agent.base;

import java.time.Duration;

/** Plant seconds per wall second. */
public record TimeScale(double factor) {
  /** Far enough off to be never, near enough that sums of nanoseconds do not overflow. */
  private static final double MOST_NANOS = 2e18;

  public Duration toWall(Duration plantTime) {
    return Duration.ofNanos(Math.round(Math.min(MOST_NANOS, plantTime.toNanos() / factor)));
  }
}
