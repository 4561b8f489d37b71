package io.plantagent.agent.console.view;

import gg.jte.html.HtmlContent;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.Role;
import io.plantagent.agent.kind.SignalDisplay;
import io.plantagent.agent.kind.SignalMeaning;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Who is looking at a page, and how to put things for them.
 *
 * @param here the page's own path and query, to come back to
 * @param notice what became of their last action, or empty
 * @param isDemo whether the plant is simulated
 */
public record PageContext(
    Requester requester,
    Language language,
    ZoneId zone,
    Instant now,
    String here,
    Message notice,
    boolean isDemo) {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter FULL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'xxx", Locale.ROOT);

  /** On one line, whatever a user or a server put in its arguments. */
  public String say(Message message) {
    return TextFormat.oneLine(message.in(language.locale()));
  }

  /** A template's own words. {@code key} must be a literal, so that a test can check it. */
  public String label(String key, Object... arguments) {
    return say(Message.of(key, arguments));
  }

  /** A mode, outcome or other such word. */
  public String word(Object value) {
    return say(Message.word(value));
  }

  public String signer(Signature signature) {
    return say(Signers.nameOf(signature.who()));
  }

  public HtmlContent draw(EscapedMarkup picture) {
    return out -> out.writeContent(picture.in(language.locale()));
  }

  public String time(Instant moment) {
    return FULL.format(moment.atZone(zone));
  }

  /** For a live page, whose clock gives the date and the zone. */
  public String recent(Instant moment) {
    boolean today = LocalDate.ofInstant(moment, zone).equals(LocalDate.ofInstant(now, zone));
    return today ? CLOCK.format(moment.atZone(zone)) : time(moment);
  }

  public String span(Duration time) {
    if (time.toHours() >= 48) {
      return label("page.days", time.toDays());
    }
    if (time.toHours() >= 1) {
      return label("page.hoursAndMinutes", time.toHours(), time.toMinutesPart());
    }
    return time.toMinutes() >= 1
        ? label("page.minutesAndSeconds", time.toMinutes(), time.toSecondsPart())
        : label("page.seconds", time.toSeconds());
  }

  /** A span in its largest unit alone. */
  public String age(Duration time) {
    if (time.toHours() >= 48 || time.toMinutes() < 1) {
      return span(time);
    }
    return time.toHours() >= 2
        ? label("page.hours", time.toHours())
        : label("page.minutes", time.toMinutes());
  }

  /** Without its unit. A date is in the reader's zone, as all times on a page are. */
  public String value(SignalDisplay display, double value) {
    return display.form() == SignalMeaning.Form.MOMENT && value > 1e9 && value < 1e10
        ? recent(Instant.ofEpochSecond((long) value))
        : say(display.value(value));
  }

  public String quantity(SignalDisplay display, double value) {
    return say(display.withUnit(Message.text(value(display, value))));
  }

  /** What needs a person, to stand before the page's title in a browser's tab. */
  public String urgent(PlantView plant) {
    int alarms = plant.alarms().size();
    int due = plant.dueKeys().size();
    int advice = plant.advising().size();
    return (alarms == 0 ? "" : "▲ " + label("page.alarmCount", alarms) + " · ")
        + (advice == 0 ? "" : "● " + label("page.adviceCount", advice) + " · ")
        + (due == 0 ? "" : "✎ " + label("entry.dueCount", due) + " · ");
  }

  public String number(double value) {
    return TextFormat.number(value, 5);
  }

  public String percent(double part, double whole) {
    return whole > 0 ? Math.round(100 * part / whole) + "%" : "–";
  }

  public boolean mayAct() {
    return requester.role().covers(Role.OPERATOR);
  }

  public boolean mayApprove() {
    return requester.role().covers(Role.ENGINEER);
  }

  public String csrfToken() {
    return requester.session() == null ? "" : requester.session().csrfToken();
  }

  /** A path with names and values in turn. Empty values are left out. */
  public static String url(String path, Object... query) {
    StringJoiner url = new StringJoiner("&", path + "?", "").setEmptyValue(path);
    for (int i = 0; i < query.length; i += 2) {
      if (!query[i + 1].toString().isEmpty()) {
        url.add(
            query[i] + "=" + URLEncoder.encode(query[i + 1].toString(), StandardCharsets.UTF_8));
      }
    }
    return url.toString();
  }
}
