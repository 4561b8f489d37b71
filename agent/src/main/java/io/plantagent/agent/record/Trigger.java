package io.plantagent.agent.record;

import java.util.Locale;

/** What set a decision off. */
public enum Trigger {
  START,
  SCHEDULE,
  DRIFT,
  OPERATOR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
