package io.plantagent.config.historian;

import io.plantagent.config.table.Column;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a column of plain numbers into seconds. */
final class Counts {
  /** A unit of time, as {@code timeUnit} and headers spell it. */
  enum Unit {
    NANOSECONDS(1e-9, "ns"),
    MICROSECONDS(1e-6, "us", "μs", "µs"),
    MILLISECONDS(1e-3, "ms", "msec"),
    SECONDS(1, "s", "sec", "secs", "秒"),
    MINUTES(60, "min", "m", "mins", "分", "分钟"),
    HOURS(3600, "h", "hr", "hrs", "小时"),
    DAYS(86_400, "d", "天");

    private final double seconds;
    private final String spellings;

    Unit(double seconds, String... spellings) {
      this.seconds = seconds;
      this.spellings = " " + String.join(" ", spellings) + " ";
    }

    static Optional<Unit> named(String text) {
      String word = text.strip().toLowerCase(Locale.ROOT);
      return Stream.of(values())
          .filter(
              u ->
                  u.spellings.contains(" " + word + " ")
                      || u.name().equalsIgnoreCase(word)
                      || u.name().equalsIgnoreCase(word + "s"))
          .findFirst();
    }

    static Unit parse(String text) {
      return named(text)
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "Unknown unit. Choose from: ns, us, ms, s, min, h, d."));
    }
  }

  private Counts() {}

  /** NaN for a cell that is no number; empty after recording a mistake. */
  static Optional<double[]> read(Column column, int size, @Nullable Unit chosen) {
    double[] counts = new double[size];
    Arrays.setAll(counts, column::numberOrNaN);
    DoubleSummaryStatistics all =
        Arrays.stream(counts).filter(Double::isFinite).summaryStatistics();
    return Optional.ofNullable(chosen)
        .or(() -> unitOf(column, all))
        .map(
            unit ->
                Arrays.stream(counts)
                    .map(count -> (count - all.getMin()) * unit.seconds)
                    .toArray());
  }

  private static Optional<Unit> unitOf(Column column, DoubleSummaryStatistics all) {
    Unit unit = Unit.named(column.unit()).orElse(null);
    String clue = "as the header says";
    if (unit == null) {
      double step = (all.getMax() - all.getMin()) / (double) all.getCount();
      if (all.getMin() > 30_000 && all.getMax() < 60_000 && step > 0 && step < 0.02) {
        column.complain(
            "Are these a spreadsheet's day numbers? If so, set timeUnit: d in the model; if they"
                + " are seconds, timeUnit: s.");
        return Optional.empty();
      }
      // As seconds since 1970, these would lie thousands of years ahead.
      unit =
          all.getMin() > 1e17
              ? Unit.NANOSECONDS
              : all.getMin() > 1e14
                  ? Unit.MICROSECONDS
                  : all.getMin() > 1e11 ? Unit.MILLISECONDS : Unit.SECONDS;
      clue = "since 1970";
    }
    if (unit != Unit.SECONDS) {
      column.warn(
          "These were read as "
              + unit.name().toLowerCase(Locale.ROOT)
              + " "
              + clue
              + ". Set timeUnit in the model to choose.");
    }
    return Optional.of(unit);
  }
}
