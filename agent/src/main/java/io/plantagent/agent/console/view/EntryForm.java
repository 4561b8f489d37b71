package io.plantagent.agent.console.view;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.ManualEntry;
import io.plantagent.agent.kind.SignalDisplay;
import io.plantagent.agent.kind.SignalMeaning;
import io.plantagent.agent.loop.input.ManualInput;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The form of a manual input, with what has been typed in it.
 *
 * @param time in the browser's zone; empty for now
 * @param replaces the sampling time of the entry that it corrects, or empty
 */
public record EntryForm(
    String loop, ManualInput input, String value, String time, String replaces) {

  private static final double EARLIEST_DATE = 1e9;

  public static EntryForm blank(String loop, ManualInput input) {
    return new EntryForm(loop, input, "", "", "");
  }

  /** For an element of the page. A name may hold any character. */
  public static String idOf(ManualInput input) {
    return "entry-" + HexFormat.of().formatHex(input.name().getBytes(StandardCharsets.UTF_8));
  }

  public static String timeField(Instant time, ZoneId zone) {
    return LocalDateTime.ofInstant(time, zone).truncatedTo(ChronoUnit.MINUTES).toString();
  }

  /** The unit's clock, if the value is a moment on it. */
  public Optional<Double> clock(LoopView view) {
    return isMoment()
        ? view.snapshot().presenter().clock(view.snapshot().seen().inputs())
        : Optional.empty();
  }

  public boolean isMoment() {
    return input.definition().unit().equals(InputDefinition.EPOCH_SECONDS);
  }

  /** Whether the value is typed as a date and time, and not as seconds. */
  public boolean takesDate(LoopView view) {
    return clock(view).filter(seconds -> seconds > EARLIEST_DATE).isPresent();
  }

  /** With every digit that was typed, so that a slip shows. */
  public static Message asEntered(SignalDisplay display, double value) {
    return display.form() == SignalMeaning.Form.NUMBER
        ? display.withUnit(Message.text(TextFormat.number(value, 15)))
        : display.quantity(value);
  }

  /** A confirmation holds only for as long as this stays the same. */
  public String typed() {
    return value + " " + time;
  }

  /** By which a form that is sent twice is known. */
  public long lastEntry() {
    return input.entries().stream().mapToLong(ManualEntry::id).max().orElse(0);
  }
}
