package io.plantagent.agent.console.auth;

import io.plantagent.config.plant.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Whoever made a request.
 *
 * @param name empty where there are no users
 * @param session null for a program, and where there are no users
 */
public record Requester(String name, Role role, @Nullable BrowserSession session) {
  public static final Requester ANONYMOUS = new Requester("", Role.VIEWER, null);

  /** An operator may go up to the plant file's mode, and may always go down. */
  public boolean maySet(Mode wanted, Mode present, Mode inFile) {
    return role.covers(
        wanted.isAbove(inFile) && !present.isAbove(wanted) ? Role.ENGINEER : Role.OPERATOR);
  }
}
