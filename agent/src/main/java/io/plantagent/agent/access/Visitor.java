package io.plantagent.agent.access;

import io.plantagent.config.plant.Mode;
import org.jspecify.annotations.Nullable;

/**
 * Whoever made a request.
 *
 * @param name empty where there are no users
 * @param session null for a program, and where there are no users
 */
public record Visitor(String name, Role role, @Nullable Session session) {
  public static final Visitor ANONYMOUS = new Visitor("", Role.VIEWER, null);

  /** An operator may go up to the plant file's mode, and may always go down. */
  public boolean maySet(Mode wanted, Mode present, Mode inFile) {
    return role.covers(
        wanted.isAbove(inFile) && !present.isAbove(wanted) ? Role.ENGINEER : Role.OPERATOR);
  }
}
