package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.access.Role;
import io.plantagent.agent.access.Visitor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the console serves.
 *
 * @param role the least that may use it; null if it is open to all
 */
record Route(HandlerType method, String path, @Nullable Role role, Action action) {
  @FunctionalInterface
  interface Action {
    void run(Context request, Visitor visitor) throws IOException;
  }

  static Route open(String path, Action action) {
    return new Route(HandlerType.GET, path, null, action);
  }

  static Route view(String path, Action action) {
    return new Route(HandlerType.GET, path, Role.VIEWER, action);
  }

  static Route order(String path, Action action) {
    return new Route(HandlerType.POST, path, Role.OPERATOR, action);
  }
}
