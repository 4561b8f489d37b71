package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.console.auth.User;
import io.plantagent.agent.console.view.Language;
import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Signing in and out, and choosing a language. {@code invited} maps a link's token to its user. */
record SignInPages(
    AccessFilter accessFilter, TemplateRenderer renderer, Map<String, User> invited) {
  List<HttpRoute> routes() {
    return List.of(
        HttpRoute.open("/login", this::form),
        new HttpRoute(HandlerType.POST, "/login", null, this::signIn),
        new HttpRoute(
            HandlerType.POST,
            "/logout",
            Role.VIEWER,
            (request, requester) -> {
              accessFilter.signOut(request, requester);
              go(request, "/login");
            }),
        HttpRoute.open(
            "/language",
            (request, requester) -> {
              RequestParameters parameters = new RequestParameters(request);
              request.cookie(
                  TemplateRenderer.LANGUAGE,
                  Language.of(parameters.text("to")).tag(),
                  (int) Duration.ofDays(400).toSeconds());
              go(request, parameters.text("back"));
            }));
  }

  static void go(Context request, String path) {
    request.redirect(RequestParameters.local(path), HttpStatus.SEE_OTHER);
  }

  private void form(Context request, Requester requester) {
    RequestParameters parameters = new RequestParameters(request);
    User guest = invited.get(parameters.text("token"));
    if (guest != null) {
      accessFilter.begin(request, guest);
    }
    if (guest != null || accessFilter.hasNoUsers()) {
      go(request, "/");
    } else {
      renderer.page(
          request,
          requester,
          "login",
          "back",
          parameters.text("back"),
          "name",
          "",
          "problem",
          Message.EMPTY);
    }
  }

  private void signIn(Context request, Requester requester) {
    RequestParameters form = new RequestParameters(request);
    Message problem = Message.of("console.wrongPassword");
    request.status(401);
    try {
      if (accessFilter.signIn(request, form.field("name"), form.field("password"))) {
        go(request, form.field("back"));
        return;
      }
    } catch (RequestRefusedException e) {
      request.status(e.status());
      problem = e.reason();
    }
    renderer.page(
        request,
        requester,
        "login",
        "back",
        form.field("back"),
        "name",
        form.field("name"),
        "problem",
        problem);
  }
}
