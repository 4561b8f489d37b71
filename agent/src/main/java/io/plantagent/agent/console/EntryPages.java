package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.console.view.EntryForm;
import io.plantagent.agent.console.view.LoopView;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.SignalDisplay;
import io.plantagent.agent.loop.input.EntryRequest;
import io.plantagent.agent.loop.input.ManualInput;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.historian.WrittenMoment;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.BadValueException;
import io.plantagent.config.yaml.NumberParser;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;

/** Where an operator enters, corrects or withdraws a value of a manual input. */
record EntryPages(ConsoleBackend backend, OperatorActions actions, TemplateRenderer renderer) {
  private static final Duration DOUBLE_CLICK = Duration.ofMinutes(1);

  List<HttpRoute> routes() {
    return List.of(
        new HttpRoute(HandlerType.GET, "/entry", Role.OPERATOR, this::open),
        HttpRoute.operate("/entry", this::send));
  }

  /** The form for a correction, or with no {@code replaces} for a new entry. */
  private void open(Context request, Requester requester) {
    RequestParameters query = new RequestParameters(request);
    ManualInput input = actions.manualInput(query.text("loop"), query.text("input"));
    if (query.text("replaces").isEmpty()) {
      show(
          request,
          requester,
          EntryForm.blank(query.text("loop"), input),
          Message.EMPTY,
          Message.EMPTY);
      return;
    }
    boolean isDate =
        EntryForm.blank(query.text("loop"), input).takesDate(backend.loop(query.text("loop")));
    ManualEntry entry =
        input
            .sampledAt(ManualInputApi.time("replaces", query.text("replaces")))
            .orElseThrow(
                () ->
                    new RequestRefusedException(
                        404, Message.of("entry.noSuchEntry", input.name())));
    show(
        request,
        requester,
        new EntryForm(
            query.text("loop"),
            input,
            isDate
                ? EntryForm.timeField(
                    Instant.ofEpochSecond((long) entry.value()), TemplateRenderer.zone(request))
                : TextFormat.number(entry.value(), 15),
            EntryForm.timeField(entry.sampledAt(), TemplateRenderer.zone(request)),
            entry.sampledAt().toString()),
        Message.EMPTY,
        Message.EMPTY);
  }

  /** A refusal or a question comes back on a page of its own, with what was typed. */
  private void send(Context request, Requester requester) {
    RequestParameters fields = new RequestParameters(request);
    ManualInput input = actions.manualInput(fields.field("loop"), fields.field("input"));
    EntryForm form =
        new EntryForm(
            fields.field("loop"),
            input,
            fields.field("value"),
            fields.field("time"),
            fields.field("replaces"));
    try {
      EntryRequest entry =
          fields.field("withdraw").isEmpty()
              ? entryOf(form, TemplateRenderer.zone(request))
              : EntryRequest.withdrawing(ManualInputApi.time("replaces", form.replaces()));
      input
          .objection(entry)
          .map(backend.loop(fields.field("loop")).display()::word)
          .ifPresent(
              why -> {
                throw new RequestRefusedException(422, why);
              });
      if (!isSentTwice(input, entry, fields.field("lastEntry"), requester)) {
        Message question =
            fields.field("confirmed").equals(form.typed()) ? Message.EMPTY : question(form, entry);
        if (!question.isEmpty()) {
          show(request, requester, form, Message.EMPTY, question);
          return;
        }
        actions.enter(form.loop(), input.name(), entry, requester);
      }
      SignInPages.go(request, backend.loop(form.loop()).url() + "#" + EntryForm.idOf(input));
    } catch (RequestRefusedException | BadInputException | JournalException e) {
      RequestRefusedException refusal = WebServer.refusal(e);
      request.status(refusal.status());
      show(request, requester, form, refusal.reason(), Message.EMPTY);
    }
  }

  private EntryRequest entryOf(EntryForm form, ZoneId zone) {
    Instant replaces =
        form.replaces().isEmpty() ? null : ManualInputApi.time("replaces", form.replaces());
    // The field has no seconds, so a time that was left alone must keep them.
    boolean keepsTime =
        form.time().isBlank()
            || (replaces != null && form.time().equals(EntryForm.timeField(replaces, zone)));
    try {
      return new EntryRequest(
          form.isMoment() ? comingMoment(form, zone) : NumberParser.parse(form.value()),
          keepsTime ? null : moment(form.time(), zone),
          replaces);
    } catch (IllegalArgumentException e) {
      throw new RequestRefusedException(422, BadValueException.remedyOf(e));
    }
  }

  /** In seconds on the unit's clock. One that has passed is a slip, such as minutes from now. */
  private double comingMoment(EntryForm form, ZoneId zone) {
    LoopView loop = backend.loop(form.loop());
    boolean isDate = form.takesDate(loop);
    double seconds =
        WrittenMoment.parse(form.value(), zone)
            .filter(any -> isDate)
            .map(time -> (double) time.getEpochSecond())
            .orElseGet(() -> NumberParser.parse(form.value()));
    double clock = form.clock(loop).orElse(0.0);
    if (seconds <= clock) {
      throw new RequestRefusedException(
          422,
          Message.of(
              "entry.momentPast",
              isDate
                  ? EntryForm.timeField(Instant.ofEpochSecond((long) clock), zone).replace('T', ' ')
                  : Long.toString((long) clock)));
    }
    return seconds;
  }

  /** Of an hour that comes twice as summer time ends, the latest that has passed. */
  private Instant moment(String typed, ZoneId zone) {
    try {
      ZonedDateTime time = LocalDateTime.parse(typed.strip().replace(' ', 'T')).atZone(zone);
      Instant later = time.withLaterOffsetAtOverlap().toInstant();
      return later.isAfter(backend.clocks().now()) ? time.toInstant() : later;
    } catch (DateTimeException e) {
      throw new RequestRefusedException(422, Message.of("entry.giveDateAndTime"));
    }
  }

  /** Equal values are separate results, but not when they come from one showing of the form. */
  private boolean isSentTwice(
      ManualInput input, EntryRequest entry, String lastEntry, Requester requester) {
    Double value = entry.value();
    if (value == null
        || input.entries().isEmpty()
        || lastEntry.isEmpty()
        || entry.sampledAt() != null
        || entry.replaces() != null) {
      return false;
    }
    ManualEntry last = input.entries().get(input.entries().size() - 1);
    return !lastEntry.equals(Long.toString(last.id()))
        && !last.withdrawn()
        && last.value() == value
        && last.who().equals(requester.name())
        && Duration.between(last.enteredAt(), backend.clocks().now()).abs().compareTo(DOUBLE_CLICK)
            < 0;
  }

  /** Empty if there is no reason to ask again. */
  private Message question(EntryForm form, EntryRequest entry) {
    Double value = entry.value();
    if (value == null) {
      return Message.EMPTY;
    }
    SignalDisplay display =
        backend.loop(form.loop()).snapshot().display().input(form.input().name());
    Message typed = EntryForm.asEntered(display, value);
    return form.input()
        .sampledAt(entry.sampledAt())
        .filter(old -> entry.replaces() == null && old.value() != value)
        .map(
            old -> Message.of("entry.askReplace", typed, EntryForm.asEntered(display, old.value())))
        .or(
            () ->
                form.input()
                    .farFrom(entry)
                    .map(
                        last ->
                            Message.of(
                                "entry.askFar", typed, EntryForm.asEntered(display, last.value()))))
        .orElse(Message.EMPTY);
  }

  private void show(
      Context request, Requester requester, EntryForm form, Message problem, Message question) {
    renderer.page(
        request,
        requester,
        "entry",
        "plant",
        backend.view(),
        "loop",
        backend.loop(form.loop()),
        "form",
        form,
        "problem",
        problem,
        "question",
        question);
  }
}
