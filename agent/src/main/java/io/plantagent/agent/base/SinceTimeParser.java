package io.plantagent.agent.base;

import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.BadInputException;
import io.plantagent.config.yaml.Durations;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;

/** A moment as {@code --since} takes it. */
public final class SinceTimeParser {
  private SinceTimeParser() {}

  /** {@code setting} is its name, for an error. */
  public static Instant parse(String setting, String text, Instant now, ZoneId zone) {
    String when = text.strip();
    try {
      if (!when.matches("\\d{4}-.*")) {
        return now.minus(Durations.parse(when));
      }
      if (when.length() <= "2026-12-18".length()) {
        return LocalDate.parse(when).atStartOfDay(zone).toInstant();
      }
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              when.replaceFirst(" ", "T"), ZonedDateTime::from, LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? local.atZone(zone).toInstant()
          : Instant.from(time);
    } catch (DateTimeException | IllegalArgumentException e) {
      throw new BadInputException(
          List.of(Message.of("console.badTime", setting, TextFormat.oneLine(text))));
    }
  }
}
