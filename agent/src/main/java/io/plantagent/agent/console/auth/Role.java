package io.plantagent.agent.console.auth;

import java.util.Locale;

/** What a user may do. Each role has the rights of those before it. */
public enum Role {
  VIEWER,
  OPERATOR,
  ENGINEER;

  public boolean covers(Role needed) {
    return compareTo(needed) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
