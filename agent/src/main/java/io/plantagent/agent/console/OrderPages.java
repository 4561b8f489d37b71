package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.access.Refusal;
import io.plantagent.agent.access.Role;
import io.plantagent.agent.access.Visitor;
import io.plantagent.config.yaml.BadInputException;
import java.util.List;
import java.util.function.BiConsumer;

/** The forms that change something. Each goes back to its page, with a notice if it was refused. */
record OrderPages(Site site, Orders orders, Renderer renderer) {
  List<Route> routes() {
    return List.of(
        form("/accept", (form, visitor) -> orders.accept(form.field("id"), visitor)),
        form(
            "/reject",
            (form, visitor) -> orders.reject(form.field("id"), visitor, form.field("reason"))),
        form("/decide", (form, visitor) -> orders.decide(form.field("loop"), visitor)),
        form(
            "/mode",
            (form, visitor) -> orders.setMode(form.field("loop"), form.field("mode"), visitor)),
        form(
            "/approve-table",
            Role.ENGINEER,
            (form, visitor) -> orders.approveTable(form.field("loop"), form.field("id"), visitor)),
        form("/leave-auto", (form, visitor) -> site.agent().leaveAuto(visitor.name())),
        new Route(HandlerType.GET, "/mode", Role.OPERATOR, this::confirmMode),
        new Route(
            HandlerType.GET,
            "/leave-auto",
            Role.OPERATOR,
            (request, visitor) ->
                renderer.page(request, visitor, "leaveAuto", "plant", site.view())));
  }

  private void confirmMode(Context request, Visitor visitor) {
    Query query = new Query(request);
    renderer.page(
        request,
        visitor,
        "mode",
        "plant",
        site.view(),
        "loop",
        site.loop(query.text("loop")),
        "mode",
        Orders.mode(query.text("mode")));
  }

  private static Route form(String path, BiConsumer<Query, Visitor> order) {
    return form(path, Role.OPERATOR, order);
  }

  private static Route form(String path, Role role, BiConsumer<Query, Visitor> order) {
    return new Route(
        HandlerType.POST,
        path,
        role,
        (request, visitor) -> {
          Query form = new Query(request);
          try {
            order.accept(form, visitor);
          } catch (Refusal | BadInputException e) {
            if (visitor.session() == null) {
              throw e;
            }
            visitor.session().tell(String.valueOf(e.getMessage()));
          }
          SignInPages.go(request, form.field("back"));
        });
  }
}
