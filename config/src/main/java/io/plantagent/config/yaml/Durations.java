package io.plantagent.config.yaml;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as files and flags write them: 500ms, 10s, 5m, 4h, 30d, or 1h30m. */
public final class Durations {
  private static final Pattern PART =
      Pattern.compile("\\G\\s*(\\d{1,12}(?:\\.\\d{1,9})?)\\s*(ms|min|s|m|h|d)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private Durations() {}

  /**
   * Reads a duration of zero or more.
   *
   * @throws IllegalArgumentException with the remedy as its message
   */
  public static Duration parse(String text) {
    String plain = Numbers.plain(text);
    if (plain.equals("0")) {
      return Duration.ZERO;
    }
    Matcher part = PART.matcher(plain);
    double millis = 0;
    int end = 0;
    while (part.find()) {
      millis += Double.parseDouble(part.group(1)) * requireNonNull(MILLIS.get(part.group(2)));
      end = part.end();
    }
    if (end == 0 || end < plain.length()) {
      throw new IllegalArgumentException(
          "Write a duration with its unit, such as 500ms, 10s, 5m, 4h or 30d.");
    }
    if (millis > LONGEST.toMillis()) {
      throw new IllegalArgumentException("A duration is at most " + format(LONGEST) + ".");
    }
    return Duration.ofNanos(Math.round(millis * 1e6));
  }

  /** The largest unit that gives a whole number. */
  public static String format(Duration duration) {
    long millis = duration.toMillis();
    for (String unit : List.of("d", "h", "m", "s")) {
      long size = requireNonNull(MILLIS.get(unit));
      if (millis != 0 && millis % size == 0) {
        return millis / size + unit;
      }
    }
    return millis + "ms";
  }
}
