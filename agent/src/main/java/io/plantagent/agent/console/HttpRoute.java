package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.Role;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the console serves.
 *
 * @param role the least that may use it; null if it is open to all
 */
record HttpRoute(HandlerType method, String path, @Nullable Role role, Action action) {
  @FunctionalInterface
  interface Action {
    void run(Context request, Requester requester) throws IOException;
  }

  static HttpRoute open(String path, Action action) {
    return new HttpRoute(HandlerType.GET, path, null, action);
  }

  static HttpRoute view(String path, Action action) {
    return new HttpRoute(HandlerType.GET, path, Role.VIEWER, action);
  }

  static HttpRoute operate(String path, Action action) {
    return new HttpRoute(HandlerType.POST, path, Role.OPERATOR, action);
  }
}
