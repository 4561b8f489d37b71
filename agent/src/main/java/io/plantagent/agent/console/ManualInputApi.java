package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.SignalDisplay;
import io.plantagent.agent.kind.SignalMeaning;
import io.plantagent.agent.loop.LoopSnapshot;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.agent.loop.input.ManualInput;
import io.plantagent.config.text.Message;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON routes of manual inputs. */
record ManualInputApi(ConsoleBackend backend, OperatorActions actions) {
  private static final String PATH = "/api/loops/{name}/inputs/{input}";

  List<HttpRoute> routes() {
    return List.of(
        HttpRoute.view(PATH, (request, requester) -> show(request)),
        HttpRoute.operate(PATH, this::enter),
        new HttpRoute(HandlerType.DELETE, PATH, Role.OPERATOR, this::withdraw));
  }

  private void enter(Context request, Requester requester) {
    actions.manualInput(request.pathParam("name"), request.pathParam("input"));
    JsonBody body =
        JsonBody.of(request, "{\"value\": 0.43, \"sampledAt\": \"2026-03-01T08:00:00Z\"}")
            .withSomeOf("value", "sampledAt", "replaces");
    apply(
        request,
        requester,
        new EntryRequest(value(request, body), time(body, "sampledAt"), time(body, "replaces")));
  }

  /** An input that says yes or no also takes JSON's true and false. */
  private double value(Context request, JsonBody body) {
    SignalDisplay display =
        backend.loop(request.pathParam("name")).display().input(request.pathParam("input"));
    if (display.form() == SignalMeaning.Form.BOOLEAN && body.object().path("value").isBoolean()) {
      return body.flag("value") ? 1 : 0;
    }
    return body.number("value");
  }

  private void withdraw(Context request, Requester requester) {
    // An offset's plus sign that nobody encoded arrives as a space.
    String time = new RequestParameters(request).text("sampledAt").replace(' ', '+');
    apply(request, requester, EntryRequest.withdrawing(time("sampledAt", time)));
  }

  private void apply(Context request, Requester requester, EntryRequest entry) {
    actions.enter(request.pathParam("name"), request.pathParam("input"), entry, requester);
    show(request);
  }

  private void show(Context request) {
    ManualInput input = actions.manualInput(request.pathParam("name"), request.pathParam("input"));
    LoopSnapshot loop = backend.loop(request.pathParam("name")).snapshot();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    boolean mapped =
        backend.loop(request.pathParam("name")).settings().inputs().containsKey(input.name());
    fields.put(
        "value",
        mapped
            ? loop.seen().inputs().get(input.name())
            : input.inForce().map(ManualEntry::value).orElse(null));
    fields.put("due", loop.isDue(input));
    fields.put(
        "entries",
        input.standing().stream()
            .map(
                entry ->
                    Json.object(
                        "value",
                        entry.value(),
                        "sampledAt",
                        entry.sampledAt().toString(),
                        "by",
                        entry.who(),
                        "enteredAt",
                        entry.enteredAt().toString()))
            .toList());
    JsonApi.send(request, fields);
  }

  private static @Nullable Instant time(JsonBody body, String field) {
    return body.object().hasNonNull(field) ? time(field, body.text(field)) : null;
  }

  /** A time with no zone is refused, since a guess could put a sample hours from its place. */
  static Instant time(String field, String text) {
    try {
      return OffsetDateTime.parse(text.strip().replace(' ', 'T')).toInstant();
    } catch (DateTimeException e) {
      throw new RequestRefusedException(400, Message.of("entry.giveTime", field));
    }
  }
}
