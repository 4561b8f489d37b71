package io.plantagent.config.scenario;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A fault on a scenario's timeline, in plant time.
 *
 * @param lasts null for a fault that stays
 * @param flickers how long it is on and then off, in turn, while it lasts; null for a steady fault
 */
public record TimedFault(
    Fault fault, Duration at, @Nullable Duration lasts, @Nullable Duration flickers) {
  public TimedFault {
    if (at.isNegative() || (lasts != null && lasts.isNegative())) {
      throw new IllegalArgumentException("A fault's times cannot be negative.");
    }
    if (flickers != null && (flickers.isNegative() || flickers.isZero())) {
      throw new IllegalArgumentException("A fault must flicker for a time above zero.");
    }
  }

  /** A steady fault. */
  public TimedFault(Fault fault, Duration at, @Nullable Duration lasts) {
    this(fault, at, lasts, null);
  }
}
