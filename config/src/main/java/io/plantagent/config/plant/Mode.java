package io.plantagent.config.plant;

import java.util.Locale;

/** How far a loop is trusted, from least to most. */
public enum Mode {
  /** Decides and records; writes nothing at all. */
  SHADOW,
  /** Writes advice, and setpoints only when someone accepts it. */
  ADVISORY,
  /** Writes setpoints. */
  AUTO;

  public boolean isAbove(Mode other) {
    return compareTo(other) > 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
