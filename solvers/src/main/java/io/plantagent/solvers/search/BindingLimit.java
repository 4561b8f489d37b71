package io.plantagent.solvers.search;

import java.util.Optional;

/**
 * A limit that an answer stands on.
 *
 * @param name the variable, or the constraint
 * @param value where the limit lies
 */
public record BindingLimit(String name, Kind kind, double value) {
  private static final double NEAR_SHARE_OF_RANGE = 1e-6;

  /** An end of a variable's range, or a constraint. */
  public enum Kind {
    LOW,
    HIGH,
    CONSTRAINT
  }

  /** The end of its range that a variable stands on, if any. */
  public static Optional<BindingLimit> ofRange(String name, Interval range, double value) {
    double near = NEAR_SHARE_OF_RANGE * range.width();
    if (value <= range.low() + near) {
      return Optional.of(new BindingLimit(name, Kind.LOW, range.low()));
    }
    if (value >= range.high() - near) {
      return Optional.of(new BindingLimit(name, Kind.HIGH, range.high()));
    }
    return Optional.empty();
  }
}
