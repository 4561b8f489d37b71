package io.plantagent.config.historian;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads one date with its time of day, in the forms that spreadsheets and exports write. */
public final class WrittenMoment {
  private WrittenMoment() {}

  /**
   * Empty if the text lacks the date or the time, or if it could mean two dates, as 03/04/2026
   * does.
   *
   * @param zone for a time with no offset
   */
  public static Optional<Instant> parse(String text, ZoneId zone) {
    return TimestampParts.parse(text)
        .filter(parts -> parts.secondOfDay() > 0 || text.contains(":") || text.contains("："))
        .flatMap(
            parts ->
                WrittenDate.parse(parts.date())
                    .flatMap(WrittenMoment::onlyDay)
                    .flatMap(day -> at(day, parts, zone)));
  }

  private static Optional<LocalDate> onlyDay(WrittenDate date) {
    List<LocalDate> days =
        Stream.of(DateOrder.values())
            .filter(order -> order != DateOrder.MONTH_FIRST || !date.dotted())
            .flatMap(order -> date.read(order).stream())
            .distinct()
            .toList();
    return days.size() == 1 ? Optional.of(days.get(0)) : Optional.empty();
  }

  private static Optional<Instant> at(LocalDate day, TimestampParts parts, ZoneId zone) {
    try {
      return Optional.of(
          day.atStartOfDay()
              .plusSeconds(Math.round(parts.secondOfDay()))
              .atZone(
                  Double.isNaN(parts.offsetSeconds())
                      ? zone
                      : ZoneOffset.ofTotalSeconds((int) parts.offsetSeconds()))
              .toInstant());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
