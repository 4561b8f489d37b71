package io.plantagent.agent.console;

import io.javalin.http.Context;
import io.plantagent.agent.base.SinceTimeParser;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.Outcome;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's parameters, read with errors that say what to give instead. */
record RequestParameters(Context request) {
  String text(String name) {
    return Objects.requireNonNullElse(request.queryParam(name), "");
  }

  String field(String name) {
    return Objects.requireNonNullElse(request.formParam(name), "");
  }

  long whole(String name, long fallback, long most) {
    String text = text(name);
    if (text.isEmpty()) {
      return fallback;
    }
    if (!text.matches("\\d{1,18}") || Long.parseLong(text) < 1 || Long.parseLong(text) > most) {
      throw new RequestRefusedException(400, Message.of("console.giveWholeNumber", name, most));
    }
    return Long.parseLong(text);
  }

  /** The id before which a page of decisions starts. */
  long before() {
    return whole("before", Long.MAX_VALUE, Long.MAX_VALUE);
  }

  Journal.Search search(Instant now, ZoneId zone) {
    return new Journal.Search(
        text("loop").isEmpty() ? null : text("loop"),
        outcome(),
        moment("since", now, zone),
        moment("until", now, zone));
  }

  /** A path of the console's own, so that a link cannot send someone elsewhere. */
  static String local(String path) {
    return path.matches("/(?![/\\\\])[\\x21-\\x7E]{0,2000}") ? path : "/";
  }

  private @Nullable Outcome outcome() {
    String word = text("outcome");
    return word.isEmpty()
        ? null
        : Stream.of(Outcome.values())
            .filter(outcome -> outcome.toString().equals(word))
            .findFirst()
            .orElseThrow(
                () ->
                    new RequestRefusedException(
                        400, Message.of("console.giveOutcome", List.of(Outcome.values()))));
  }

  private @Nullable Instant moment(String name, Instant now, ZoneId zone) {
    // An offset's plus sign that nobody encoded arrives as a space.
    String text = text(name).replaceFirst("(T[\\d:.]+) (\\d\\d:\\d\\d)$", "$1+$2");
    try {
      return text.isEmpty() ? null : SinceTimeParser.parse(name, text, now, zone);
    } catch (BadInputException e) {
      throw RequestRefusedException.of(400, e);
    }
  }
}
