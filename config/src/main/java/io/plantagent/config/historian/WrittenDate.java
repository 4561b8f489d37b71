package io.plantagent.config.historian;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date's three numbers as they stand.
 *
 * @param order null where the text itself does not tell
 * @param dotted whether points part the numbers, as they do only where the day comes first
 */
record WrittenDate(int first, int second, int third, @Nullable DateOrder order, boolean dotted) {
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,4}) ?([-/.年]) ?(\\d\\d?) ?[-/.月] ?(\\d{1,4})[.日]?");
  private static final Pattern PACKED = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
  private static final Pattern DAY_THEN_NAME =
      Pattern.compile("(\\d\\d?)[-/. ]*([a-zä]{3,9})[-/., ]*(\\d{4}|\\d\\d)");
  private static final Pattern NAME_THEN_DAY =
      Pattern.compile("([a-zä]{3,9})[-/. ]*(\\d\\d?)[-/, ]+(\\d{4}|\\d\\d)");
  private static final Pattern YEAR_THEN_NAME =
      Pattern.compile("(\\d{4})[-/ ]([a-zä]{3,9})[-/ ](\\d\\d?)");

  /** The German names that differ from the English. */
  private static final Map<String, Integer> GERMAN =
      Map.of(
          "januar",
          1,
          "februar",
          2,
          "märz",
          3,
          "mrz",
          3,
          "mai",
          5,
          "juni",
          6,
          "juli",
          7,
          "oktober",
          10,
          "dezember",
          12);

  /** From text in lower case. */
  static Optional<WrittenDate> parse(String written) {
    String text = WEEKDAY.matcher(written).replaceFirst("");
    Matcher m = NUMBERS.matcher(text);
    if (m.matches()) {
      boolean yearFirst = m.group(1).length() > 2 || m.group(2).equals("年");
      return Optional.of(
          new WrittenDate(
              number(m, 1),
              number(m, 3),
              number(m, 4),
              yearFirst ? DateOrder.YEAR_FIRST : null,
              m.group(2).equals(".")));
    }
    if (m.usePattern(PACKED).matches()) {
      return known(number(m, 1), number(m, 2), number(m, 3));
    }
    if (m.usePattern(DAY_THEN_NAME).matches()) {
      return known(number(m, 3), month(m.group(2)), number(m, 1));
    }
    if (m.usePattern(NAME_THEN_DAY).matches()) {
      return known(number(m, 3), month(m.group(1)), number(m, 2));
    }
    return m.usePattern(YEAR_THEN_NAME).matches()
        ? known(number(m, 1), month(m.group(2)), number(m, 3))
        : Optional.empty();
  }

  /** Empty if the calendar has no such day. */
  Optional<LocalDate> read(DateOrder otherwise) {
    try {
      return Optional.of(
          switch (order == null ? otherwise : order) {
            case DAY_FIRST -> LocalDate.of(year(third), second, first);
            case MONTH_FIRST -> LocalDate.of(year(third), first, second);
            case YEAR_FIRST -> LocalDate.of(year(first), second, third);
          });
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Optional<WrittenDate> known(int year, int month, int day) {
    return Optional.of(new WrittenDate(year, month, day, DateOrder.YEAR_FIRST, false));
  }

  private static int year(int written) {
    return written >= 100 ? written : written + (written < 70 ? 2000 : 1900);
  }

  /** 0 for a word that is no month. */
  private static int month(String name) {
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElseGet(
            () ->
                GERMAN.entrySet().stream()
                    .filter(month -> month.getKey().startsWith(name))
                    .mapToInt(Map.Entry::getValue)
                    .findFirst()
                    .orElse(0));
  }

  private static int number(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
