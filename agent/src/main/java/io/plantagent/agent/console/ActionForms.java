package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.config.yaml.BadInputException;
import java.util.List;
import java.util.function.BiConsumer;

/** The forms that change something. Each goes back to its page, with a notice if it was refused. */
record ActionForms(ConsoleBackend backend, OperatorActions actions, TemplateRenderer renderer) {
  List<HttpRoute> routes() {
    return List.of(
        form("/accept", (form, requester) -> actions.accept(form.field("id"), requester)),
        form(
            "/reject",
            (form, requester) -> actions.reject(form.field("id"), requester, form.field("reason"))),
        form("/decide", (form, requester) -> actions.decide(form.field("loop"), requester)),
        form(
            "/mode",
            (form, requester) ->
                actions.setMode(form.field("loop"), form.field("mode"), requester)),
        form(
            "/approve-table",
            Role.ENGINEER,
            (form, requester) ->
                actions.approveTable(form.field("loop"), form.field("id"), requester)),
        form("/leave-auto", (form, requester) -> backend.agent().leaveAuto(requester.name())),
        new HttpRoute(HandlerType.GET, "/mode", Role.OPERATOR, this::confirmMode),
        new HttpRoute(
            HandlerType.GET,
            "/leave-auto",
            Role.OPERATOR,
            (request, requester) ->
                renderer.page(request, requester, "leaveAuto", "plant", backend.view())));
  }

  private void confirmMode(Context request, Requester requester) {
    RequestParameters parameters = new RequestParameters(request);
    renderer.page(
        request,
        requester,
        "mode",
        "plant",
        backend.view(),
        "loop",
        backend.loop(parameters.text("loop")),
        "mode",
        OperatorActions.mode(parameters.text("mode")));
  }

  static HttpRoute form(String path, BiConsumer<RequestParameters, Requester> action) {
    return form(path, Role.OPERATOR, action);
  }

  private static HttpRoute form(
      String path, Role role, BiConsumer<RequestParameters, Requester> action) {
    return new HttpRoute(
        HandlerType.POST,
        path,
        role,
        (request, requester) -> {
          RequestParameters form = new RequestParameters(request);
          try {
            action.accept(form, requester);
          } catch (RequestRefusedException | BadInputException e) {
            if (requester.session() == null) {
              throw e;
            }
            requester.session().leaveNotice(WebServer.refusal(e).reason());
          }
          SignInPages.go(request, form.field("back"));
        });
  }
}
