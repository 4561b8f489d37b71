package io.plantagent.config.yaml;

import io.plantagent.config.text.TextFormat;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as files and flags write them: 500ms, 10s, 5m, 4h, 30d, 1h30m, or 10 minutes. */
public final class Durations {
  /** The first spelling is the one that is written. */
  private record Unit(long millis, List<String> spellings) {
    Unit(long millis, String spellings) {
      this(millis, List.of(spellings.split(" ")));
    }
  }

  private static final List<Unit> UNITS =
      List.of(
          new Unit(86_400_000, "d day days 天"),
          new Unit(3_600_000, "h hr hrs hour hours 小时"),
          new Unit(60_000, "m min mins minute minutes 分钟"),
          new Unit(1000, "s sec secs second seconds 秒"),
          new Unit(1, "ms msec millisecond milliseconds 毫秒"));
  private static final Pattern PART =
      Pattern.compile("\\G\\s*+(\\d{1,12}(?:\\.\\d{1,9})?)\\s*+(\\p{L}++)");
  private static final Duration LONGEST = Duration.ofDays(36_500);
  private static final String FORMS =
      "Write a duration with its unit, such as 500ms, 10s, 5m, 4h or 30d.";

  private Durations() {}

  /**
   * Reads a duration of zero or more.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static Duration parse(String text) {
    String plain = TextFormat.plain(text);
    if (plain.equals("0")) {
      return Duration.ZERO;
    }
    Matcher part = PART.matcher(plain);
    double millis = 0;
    int end = 0;
    while (part.find()) {
      millis += Double.parseDouble(part.group(1)) * millisIn(part.group(2));
      end = part.end();
    }
    if (end == 0 || end < plain.length()) {
      throw new IllegalArgumentException(
          plain.contains(",") ? "Write a duration with no comma, such as 1.5h or 90m." : FORMS);
    }
    if (millis > LONGEST.toMillis()) {
      throw new IllegalArgumentException("A duration is at most " + format(LONGEST) + ".");
    }
    return Duration.ofNanos(Math.round(millis * 1e6));
  }

  /** A capital M alone could be a month. */
  private static long millisIn(String word) {
    return UNITS.stream()
        .filter(unit -> !word.equals("M") && unit.spellings.contains(word.toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(FORMS))
        .millis;
  }

  /** The largest unit that gives a whole number. */
  public static String format(Duration duration) {
    long millis = duration.toMillis();
    return UNITS.stream()
        .filter(unit -> millis != 0 && millis % unit.millis == 0)
        .findFirst()
        .map(unit -> millis / unit.millis + unit.spellings.get(0))
        .orElse("0ms");
  }
}
