package io.plantagent.agent.console.view;

import gg.jte.html.HtmlContent;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.auth.Role;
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
 */
public record PageContext(
    Requester requester, Language language, ZoneId zone, Instant now, String here, String notice) {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter FULL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'xxx", Locale.ROOT);

  /** A label. */
  public String t(String english, Object... values) {
    return language.label(english, values);
  }

  /** A mode, outcome or other such word. */
  public String word(Object value) {
    return language.label(value.toString());
  }

  /** Sentences from a loop or the journal. */
  public String say(String sentences) {
    return language.say(TextFormat.oneLine(sentences));
  }

  public String say(Message message) {
    return say(message.toString());
  }

  public HtmlContent draw(EscapedMarkup picture) {
    return out -> out.writeContent(language.draw(picture));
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
      return t("{1} d", time.toDays());
    }
    if (time.toHours() >= 1) {
      return t("{1} h {2} min", time.toHours(), time.toMinutesPart());
    }
    return time.toMinutes() >= 1
        ? t("{1} min {2} s", time.toMinutes(), time.toSecondsPart())
        : t("{1} s", time.toSeconds());
  }

  /** A span in its largest unit alone. */
  public String age(Duration time) {
    if (time.toHours() >= 48 || time.toMinutes() < 1) {
      return span(time);
    }
    return time.toHours() >= 2 ? t("{1} h", time.toHours()) : t("{1} min", time.toMinutes());
  }

  /** A tag's seconds: since 1970 if they can be, and otherwise on the plant's own count. */
  public String moment(double seconds) {
    return seconds > 1e9 && seconds < 1e10
        ? recent(Instant.ofEpochSecond((long) seconds))
        : t("{1} s", TextFormat.number(seconds, 8));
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
