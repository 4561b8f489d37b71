package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.plantagent.agent.access.Refusal;
import io.plantagent.agent.access.Role;
import io.plantagent.agent.access.User;
import io.plantagent.agent.access.Visitor;
import io.plantagent.agent.screen.Language;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Signing in and out, and choosing a language. {@code invited} maps a link's token to its user. */
record SignInPages(Gate gate, Renderer renderer, Map<String, User> invited) {
  List<Route> routes() {
    return List.of(
        Route.open("/login", this::form),
        new Route(HandlerType.POST, "/login", null, this::signIn),
        new Route(
            HandlerType.POST,
            "/logout",
            Role.VIEWER,
            (request, visitor) -> {
              gate.signOut(request, visitor);
              go(request, "/login");
            }),
        Route.open(
            "/language",
            (request, visitor) -> {
              Query query = new Query(request);
              request.cookie(
                  Renderer.LANGUAGE,
                  Language.of(query.text("to")).tag(),
                  (int) Duration.ofDays(400).toSeconds());
              go(request, query.text("back"));
            }));
  }

  static void go(Context request, String path) {
    request.redirect(Query.local(path), HttpStatus.SEE_OTHER);
  }

  private void form(Context request, Visitor visitor) {
    Query query = new Query(request);
    User guest = invited.get(query.text("token"));
    if (guest != null) {
      gate.begin(request, guest);
    }
    if (guest != null || gate.hasNoUsers()) {
      go(request, "/");
    } else {
      renderer.page(
          request, visitor, "login", "back", query.text("back"), "name", "", "problem", "");
    }
  }

  private void signIn(Context request, Visitor visitor) {
    Query form = new Query(request);
    String problem = "The name or the password is wrong.";
    request.status(401);
    try {
      if (gate.signIn(request, form.field("name"), form.field("password"))) {
        go(request, form.field("back"));
        return;
      }
    } catch (Refusal e) {
      request.status(e.status());
      problem = e.reason();
    }
    renderer.page(
        request,
        visitor,
        "login",
        "back",
        form.field("back"),
        "name",
        form.field("name"),
        "problem",
        problem);
  }
}
