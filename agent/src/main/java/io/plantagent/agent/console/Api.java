package io.plantagent.agent.console;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.access.Refusal;
import io.plantagent.agent.access.Role;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.Resources;
import io.plantagent.agent.board.Alarm;
import io.plantagent.agent.loop.Outlook;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.DecisionText;
import io.plantagent.agent.screen.LoopView;
import io.plantagent.connectors.LinkHealth;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;

/** JSON for programs. The routes and fields are a public contract, which openapi.yaml describes. */
record Api(Site site, Orders orders) {
  private static final int MOST_LISTED = 1000;

  List<Route> routes() {
    return List.of(
        Route.open("/health", (request, visitor) -> health(request)),
        Route.open(
            "/api/openapi.json",
            (request, visitor) ->
                send(request, new Yaml().load(Resources.text("console/openapi.yaml")))),
        Route.view(
            "/api/loops",
            (request, visitor) ->
                send(request, site.view().loops().stream().map(Api::loop).toList())),
        Route.view("/api/decisions", (request, visitor) -> decisions(request)),
        Route.view(
            "/api/decisions/{id}",
            (request, visitor) -> show(request, site.decision(request.pathParam("id")))),
        Route.view(
            "/api/alarms",
            (request, visitor) ->
                send(request, site.board().alarms().standing().stream().map(Api::alarm).toList())),
        Route.order(
            "/api/decisions/{id}/accept",
            (request, visitor) -> show(request, orders.accept(request.pathParam("id"), visitor))),
        Route.order(
            "/api/decisions/{id}/reject",
            (request, visitor) ->
                show(
                    request,
                    orders.reject(request.pathParam("id"), visitor, body(request, "reason")))),
        Route.order(
            "/api/loops/{name}/run",
            (request, visitor) -> {
              orders.decide(request.pathParam("name"), visitor);
              send(request.status(202), loop(site.loop(request.pathParam("name"))));
            }),
        new Route(
            HandlerType.POST,
            "/api/loops/{name}/table/approve",
            Role.ENGINEER,
            (request, visitor) ->
                send(
                    request,
                    Json.object(
                        "approved",
                        orders.approveTable(
                            request.pathParam("name"), body(request, "id"), visitor)))),
        new Route(
            HandlerType.PUT,
            "/api/loops/{name}/mode",
            Role.OPERATOR,
            (request, visitor) -> {
              orders.setMode(request.pathParam("name"), body(request, "mode"), visitor);
              send(request, loop(site.loop(request.pathParam("name"))));
            }));
  }

  static void send(Context request, Object value) {
    request
        .contentType(ContentType.APPLICATION_JSON)
        .result(Json.write(value).getBytes(StandardCharsets.UTF_8));
  }

  private static void show(Context request, Decision decision) {
    send(request, DecisionText.fields(decision));
  }

  /** A restart would not mend a server that is down, so only the journal makes this fail. */
  private void health(Context request) {
    boolean journal = site.journal().trouble().isEmpty();
    long linksDown =
        site.agent().links().values().stream()
            .filter(link -> link.state() != LinkHealth.State.UP)
            .count();
    String status = !journal ? "down" : linksDown > 0 ? "degraded" : "ok";
    send(
        request.status(journal ? 200 : 503),
        Json.object(
            "status",
            status,
            "journal",
            journal ? "up" : "down",
            "linksDown",
            linksDown,
            "alarms",
            site.board().alarms().standing().size()));
  }

  private void decisions(Context request) {
    Query query = new Query(request);
    List<Decision> page =
        site.journal()
            .latest(
                query.search(site.clocks().now(), ZoneId.systemDefault()),
                query.before(),
                (int) query.whole("limit", 100, MOST_LISTED));
    send(request, page.stream().map(DecisionText::fields).toList());
  }

  /** A text field of the JSON body; empty if there is no body or no such field. */
  private static String body(Context request, String field) {
    String body = new String(request.bodyAsBytes(), StandardCharsets.UTF_8);
    try {
      JsonNode object = Json.read(body.isBlank() ? "{}" : body, JsonNode.class);
      if (object.isObject() && !object.path(field).isContainerNode()) {
        return object.path(field).asText("");
      }
    } catch (UncheckedIOException e) {
      // The parser's message would only quote the body back.
    }
    throw new Refusal(400, "The body must be a JSON object, such as {\"" + field + "\": \"...\"}.");
  }

  private static Map<String, @Nullable Object> loop(LoopView loop) {
    Outlook outlook = loop.outlook();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("name", loop.name());
    fields.put("kind", loop.unit().kind());
    fields.put("mode", loop.mode());
    fields.put("fileMode", loop.settings().mode());
    fields.put("state", outlook.standing().state());
    fields.put("reason", outlook.standing().reason());
    fields.put("alarms", outlook.standing().alarms());
    fields.put("adviceId", outlook.offer() == null ? null : (Long) outlook.offer().decision().id());
    fields.put("inputs", outlook.seen().inputs());
    fields.put("setpoints", outlook.seen().setpointValues());
    fields.put("waitingTable", outlook.waitingTable());
    return fields;
  }

  private static Map<String, Object> alarm(Alarm alarm) {
    return Json.object(
        "loop", alarm.loop(), "reason", alarm.words(), "raised", alarm.raised().toString());
  }
}
