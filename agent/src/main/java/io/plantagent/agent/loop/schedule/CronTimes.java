package io.plantagent.agent.loop.schedule;

import io.plantagent.config.plant.LoopSchedule;
import java.text.ParseException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.quartz.CronExpression;

/**
 * The firings of a cron expression. Quartz alone would skip or repeat one when daylight saving
 * changes, so it is asked about local times only. An expression for every hour keeps its rhythm
 * through the change. One for set hours fires once a day: at the end of a skipped hour, and in the
 * first pass of a repeated one.
 */
public final class CronTimes {
  private static final String FORMS =
      "Write every 10m, a Unix cron expression such as \"*/10 * * * *\", or a Quartz one such as"
          + " \"0 0/10 * * * ?\".";
  private static final Set<String> EVERY_HOUR = Set.of("*", "*/1", "0/1", "0-23");

  /**
   * Quartz passes over what it does not understand: it reads 8.30 as 8, and MONDAY-FRIDAY as MON.
   */
  private static final String NUMBERS = "(\\*|\\d{1,4}(-\\d{1,4})?)(/\\d{1,3})?|/\\d{1,3}";

  private static final String NAMES = "|[a-z]{3}(-[a-z]{3})?";

  /** What a part of each of Quartz's fields may be, from the second to the year. */
  private static final List<String> PARTS =
      List.of(
          NUMBERS,
          NUMBERS,
          NUMBERS,
          NUMBERS + "|\\?|L(-\\d\\d?)?W?|\\d\\d?W",
          NUMBERS + NAMES,
          NUMBERS + NAMES + "|\\?|L|(\\d|[a-z]{3})(L|#\\d)",
          NUMBERS);

  private static final int MOST_TRANSITIONS = 1000;

  private final List<CronExpression> expressions = new ArrayList<>();
  private final ZoneRules rules;
  private final boolean everyHour;

  /**
   * Reads a Unix or Quartz expression.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public CronTimes(LoopSchedule.Cron cron) {
    List<String> fields = UnixCronConverter.fields(cron.expression());
    if (fields.size() < 5 || fields.size() > 7) {
      throw new IllegalArgumentException(FORMS);
    }
    boolean unix = fields.size() == 5;
    for (String quartz :
        unix ? UnixCronConverter.toQuartz(fields) : List.of(String.join(" ", fields))) {
      checkParts(quartz);
      try {
        CronExpression expression = new CronExpression(quartz);
        expression.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
        expressions.add(expression);
      } catch (ParseException e) {
        throw new IllegalArgumentException(
            "This is not valid cron: "
                + String.valueOf(e.getMessage())
                    .replaceFirst("java\\.\\S+: ", "")
                    .replaceFirst("\\.?$", ". ")
                + FORMS,
            e);
      }
    }
    this.rules = cron.zone().getRules();
    this.everyHour = EVERY_HOUR.contains(fields.get(unix ? 1 : 2));
  }

  private static void checkParts(String quartz) {
    List<String> fields = List.of(quartz.split("\\s+", -1));
    for (int i = 0; i < fields.size(); i++) {
      for (String part : fields.get(i).split(",", -1)) {
        if (!part.matches("(?i)" + PARTS.get(i))) {
          throw new IllegalArgumentException(
              "This is not valid cron: '"
                  + part
                  + "' is not a number, a three-letter name, a range or a step of its field. "
                  + FORMS);
        }
      }
    }
  }

  /** The first firing after that moment, if there is ever one. */
  public Optional<Instant> after(Instant moment) {
    ZoneOffset offset = rules.getOffset(moment);
    LocalDateTime from = LocalDateTime.ofInstant(moment, offset);
    ZoneOffsetTransition change = rules.nextTransition(moment);
    ZoneOffsetTransition repeat = rules.getTransition(from);
    if (!everyHour && repeat != null && repeat.getOffsetAfter().equals(offset)) {
      from = repeat.getDateTimeBefore().minusSeconds(1);
    }
    for (int i = 0; i < MOST_TRANSITIONS; i++) {
      Optional<LocalDateTime> next = localAfter(from);
      if (next.isEmpty()) {
        return Optional.empty();
      }
      if (change == null || next.get().isBefore(change.getDateTimeBefore())) {
        return Optional.of(next.get().toInstant(offset));
      }
      if (!everyHour && change.isGap() && next.get().isBefore(change.getDateTimeAfter())) {
        return Optional.of(change.getInstant());
      }
      from =
          (everyHour || change.isGap() ? change.getDateTimeAfter() : change.getDateTimeBefore())
              .minusSeconds(1);
      offset = change.getOffsetAfter();
      change = rules.nextTransition(change.getInstant());
    }
    return Optional.empty();
  }

  private Optional<LocalDateTime> localAfter(LocalDateTime local) {
    return expressions.stream()
        .flatMap(
            expression ->
                Stream.ofNullable(
                        expression.getNextValidTimeAfter(
                            Date.from(local.toInstant(ZoneOffset.UTC))))
                    .map(Date::toInstant))
        .min(Comparator.naturalOrder())
        .map(instant -> LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
  }
}
