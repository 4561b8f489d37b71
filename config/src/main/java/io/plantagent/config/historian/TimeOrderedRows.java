package io.plantagent.config.historian;

import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.TimeZones;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A table's rows in order of time. Rows that share a time keep their order. */
public final class TimeOrderedRows {
  /** The settings that may stand beside the table, for {@link Setting#allowOnly}. */
  public static final List<String> KEYS = List.of("timeUnit", "dateOrder", "timeZone");

  private static final int SAMPLED = 50;
  private static final double LONGEST_SECONDS = 1e10;
  private static final double GAP_IN_INTERVALS = 10;

  private final int[] rows;
  private final double[] seconds;
  private final double[] byRow;
  private final TimeColumnFormat source;

  private TimeOrderedRows(TimeColumnFormat source, int[] rows, double[] byRow) {
    this.source = source;
    this.rows = rows;
    this.byRow = byRow;
    this.seconds = byPlace(byRow);
  }

  /** Reads the column {@code time}, and {@code date} if there is one; empty after a mistake. */
  public static Optional<TimeOrderedRows> read(Setting model, Optional<DataTable> table) {
    int before = model.mistakes().count();
    NumericTimeParser.Unit unit =
        model
            .get("timeUnit")
            .ifPresent(
                s ->
                    s.parsed(NumericTimeParser.Unit::parse).orElse(NumericTimeParser.Unit.SECONDS));
    DateOrder order =
        model
            .get("dateOrder")
            .ifPresent(s -> s.oneOf(List.of(DateOrder.values()), DateOrder.DAY_FIRST));
    ZoneId zone =
        model.get("timeZone").ifPresent(s -> s.parsed(TimeZones::parse).orElse(ZoneOffset.UTC));
    if (table.isEmpty() || model.mistakes().count() > before) {
      return Optional.empty();
    }
    TableColumn time = table.get().column("time");
    int size = table.get().size();
    TimeColumnFormat source =
        holdsCounts(time, size)
            ? new NumericTimeParser(time, size, unit)
            : new TimestampParser(
                time, withDate(time, table.get().find("date")), size, zone, order);
    return source.read().flatMap(seconds -> ordered(source, time, seconds));
  }

  public int size() {
    return rows.length;
  }

  /** The table's row at a place in time. */
  public int row(int place) {
    return rows[place];
  }

  /** Counted from the first row. */
  public double seconds(int place) {
    return seconds[place];
  }

  /**
   * Another column's times, by place and on the scale of {@link #seconds}; NaN where it has none.
   */
  public double[] secondsOf(TableColumn other) {
    return source
        .readBeside(other, byRow)
        .map(this::byPlace)
        .orElseGet(() -> DoubleStream.generate(() -> Double.NaN).limit(size()).toArray());
  }

  /** How many rows had no time. */
  public int skipped() {
    return byRow.length - rows.length;
  }

  /** The places that follow a pause of over ten usual intervals. */
  public int[] gaps() {
    double[] intervals =
        IntStream.range(1, size())
            .mapToDouble(this::intervalBefore)
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    return IntStream.range(1, intervals.length == 0 ? 0 : size())
        .filter(place -> intervalBefore(place) > GAP_IN_INTERVALS * intervals[intervals.length / 2])
        .toArray();
  }

  public double intervalBefore(int place) {
    return place == 0 ? 0 : seconds[place] - seconds[place - 1];
  }

  /** To the microsecond, so that an even record has even intervals in any unit. */
  private double[] byPlace(double[] times) {
    return Arrays.stream(rows)
        .mapToDouble(row -> Math.rint((times[row] - byRow[rows[0]]) * 1e6) / 1e6)
        .toArray();
  }

  /** The rows that have a time, turned round if most of them run from new to old. */
  static int[] oldestFirst(double[] times) {
    int[] rows =
        IntStream.range(0, times.length).filter(row -> !Double.isNaN(times[row])).toArray();
    double forward =
        IntStream.range(1, rows.length)
            .mapToDouble(i -> Math.signum(times[rows[i]] - times[rows[i - 1]]))
            .sum();
    return forward >= 0
        ? rows
        : IntStream.range(0, rows.length).map(i -> rows[rows.length - 1 - i]).toArray();
  }

  private static Optional<TimeOrderedRows> ordered(
      TimeColumnFormat source, TableColumn time, double[] seconds) {
    int[] rows = oldestFirst(seconds);
    IntStream.range(0, seconds.length)
        .filter(row -> Double.isNaN(seconds[row]))
        .findFirst()
        .ifPresent(row -> reportUnread(time, row, seconds.length - rows.length, rows.length));
    if (2 * rows.length < seconds.length) {
      return Optional.empty();
    }
    int[] sorted = sorted(time, rows, seconds);
    int last = sorted[sorted.length - 1];
    if (!(seconds[last] - seconds[sorted[0]] <= LONGEST_SECONDS)) {
      time.complain(
          last,
          "This lies over 300 years after row "
              + time.line(sorted[0])
              + ". Correct one of the two, or set timeUnit.");
      return Optional.empty();
    }
    TimeOrderedRows timeOrderedRows = new TimeOrderedRows(source, sorted, seconds);
    if (2
            * IntStream.range(1, rows.length)
                .filter(i -> timeOrderedRows.intervalBefore(i) == 0)
                .count()
        > rows.length + 1) {
      time.warn(
          "Most rows share their time with another. If a spreadsheet has dropped the seconds,"
              + " export the record again.");
    }
    return Optional.of(timeOrderedRows);
  }

  private static void reportUnread(TableColumn time, int row, int unread, int read) {
    if (unread > read) {
      time.complain(
          row,
          "This is not a time, and nor are most in its column. Write a number, or a timestamp such"
              + " as 2026-03-01 08:00:00, 2026-03-01T08:00:00+01:00 or 08:00:00.");
    } else {
      time.warn(row, "This is not a time. Rows skipped for that: " + unread + ".");
    }
  }

  private static int[] sorted(TableColumn time, int[] rows, double[] seconds) {
    for (int i = 1; i < rows.length; i++) {
      if (seconds[rows[i]] < seconds[rows[i - 1]]) {
        time.warn(
            rows[i],
            "This row is out of order, so the rows were sorted by time. If the table holds two"
                + " runs, give one at a time.");
        return Arrays.stream(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> seconds[row]))
            .mapToInt(row -> row)
            .toArray();
      }
    }
    return rows;
  }

  private static boolean holdsCounts(TableColumn time, int size) {
    int counts = 0;
    int stamps = 0;
    for (int row = 0; row < size; row += size / SAMPLED + 1) {
      String cell = time.text(row);
      if (cell.indexOf(':') >= 0 || TimestampParts.isPacked(cell.toLowerCase(Locale.ROOT))) {
        stamps++;
      } else if (!Double.isNaN(time.numberOrNaN(row))) {
        counts++;
      }
    }
    return counts > stamps;
  }

  private static IntFunction<String> withDate(TableColumn time, Optional<TableColumn> date) {
    return row -> {
      // A spreadsheet gives a date a midnight, and a time of day a date in 1899.
      String clock =
          time.text(row).startsWith("1899-12-3")
              ? time.text(row).substring(Math.min(11, time.text(row).length()))
              : time.text(row);
      boolean alone = date.isPresent() && clock.indexOf(':') >= 1 && clock.indexOf(':') <= 2;
      return alone ? date.get().text(row).replace("T00:00:00", "") + " " + clock : clock;
    };
  }
}
