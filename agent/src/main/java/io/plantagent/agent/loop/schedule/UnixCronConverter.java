package io.plantagent.agent.loop.schedule;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns Unix cron into Quartz's, which has seconds and counts Sunday as 1. */
final class UnixCronConverter {
  private static final List<String> DAYS = List.of("SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT");
  private static final Pattern DAY_PART =
      Pattern.compile("(?:(\\*)|(\\w+)(?:-(\\w+))?)(?:/([1-9]\\d?))?");
  private static final Map<String, String> SHORTHANDS =
      Map.of(
          "@hourly",
          "0 * * * *",
          "@daily",
          "0 0 * * *",
          "@midnight",
          "0 0 * * *",
          "@weekly",
          "0 0 * * 0",
          "@monthly",
          "0 0 1 * *",
          "@yearly",
          "0 0 1 1 *");

  private UnixCronConverter() {}

  static List<String> fields(String expression) {
    return List.of(
        SHORTHANDS.getOrDefault(expression.toLowerCase(Locale.ROOT), expression).split("\\s+", -1));
  }

  /** Unix fires when the date or the weekday matches, which takes two Quartz expressions. */
  static List<String> toQuartz(List<String> fields) {
    String time = "0 " + fields.get(0) + " " + fields.get(1) + " ";
    String date = fields.get(2);
    String month = fields.get(3);
    String weekday = fields.get(4);
    String byDate = time + date + " " + month + " ?";
    if (weekday.equals("*") || weekday.equals("?")) {
      return List.of(byDate);
    }
    String byWeekday = time + "? " + month + " " + weekdays(weekday);
    if (date.equals("*") || date.equals("?")) {
      return List.of(byWeekday);
    }
    if (date.startsWith("*") || weekday.startsWith("*")) {
      throw new IllegalArgumentException(
          "Crons disagree on a stepped date beside a weekday. List the days instead.");
    }
    return List.of(byDate, byWeekday);
  }

  private static String weekdays(String field) {
    Set<String> days = new LinkedHashSet<>();
    for (String part : field.split(",", -1)) {
      Matcher range = DAY_PART.matcher(part);
      if (!range.matches()) {
        throw badDay(part);
      }
      boolean stepped = range.group(4) != null;
      int first = range.group(1) != null ? 0 : day(range.group(2));
      int last =
          range.group(3) != null
              ? day(range.group(3))
              : range.group(1) != null || stepped ? 7 : first;
      int step = stepped ? Integer.parseInt(range.group(4)) : 1;
      for (int day = first; day <= (last < first ? last + 7 : last); day += step) {
        days.add(DAYS.get(day % 7));
      }
    }
    return String.join(",", days);
  }

  private static int day(String word) {
    int day =
        word.matches("0?[0-7]")
            ? Integer.parseInt(word)
            : DAYS.indexOf(word.toUpperCase(Locale.ROOT));
    if (day < 0) {
      throw badDay(word);
    }
    return day;
  }

  private static IllegalArgumentException badDay(String word) {
    return new IllegalArgumentException(
        "'" + word + "' is not a weekday. Write 0 to 7, where both are Sunday, or SUN to SAT.");
  }
}
