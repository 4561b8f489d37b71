package io.plantagent.agent.record;

import java.util.Locale;

/** How a decision ended, or stands. */
public enum Outcome {
  /** Made in shadow. */
  LOGGED,
  /** Open advice. */
  ADVISED,
  REJECTED,
  /** Advice whose life ended, or that no longer stood. */
  EXPIRED,
  WRITTEN,
  UNCHANGED,
  /** A safety rule stopped it. */
  HELD,
  FAILED,
  /** Sent, or about to be, with no sure answer. Its writes say what the plant later showed. */
  UNKNOWN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
