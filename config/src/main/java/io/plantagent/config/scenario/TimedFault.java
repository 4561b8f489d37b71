package io.plantagent.config.scenario;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A fault on a scenario's timeline, in plant time.
 *
 * @param lasts null for a fault that stays
 */
public record TimedFault(Fault fault, Duration at, @Nullable Duration lasts) {
  public TimedFault {
    if (at.isNegative() || (lasts != null && lasts.isNegative())) {
      throw new IllegalArgumentException("A fault's times cannot be negative.");
    }
  }
}
