package io.plantagent.config.scenario;

import io.plantagent.config.table.TableColumn;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/** The cells of a scenario's tables, checked as they are read. */
final class ScenarioTableCells {
  private static final double MOST_SECONDS = 36_500 * 86_400.0;

  private ScenarioTableCells() {}

  static double number(TableColumn column, int row, DoublePredicate test, String remedy) {
    double value = column.number(row);
    if (!Double.isNaN(value) && !test.test(value)) {
      column.complain(row, remedy);
    }
    return value;
  }

  /** A column of times in minutes since the start, which must rise. */
  static List<Duration> times(TableColumn column, int rows) {
    List<Duration> times = new ArrayList<>();
    double before = Double.NaN;
    for (int row = 0; row < rows; row++) {
      double seconds = column.number(row) * 60;
      boolean usable = seconds >= 0 && seconds <= MOST_SECONDS;
      if (!usable && !Double.isNaN(seconds)) {
        column.complain(row, "Give the time since the start, from 0 to 100 years.");
      } else if (seconds <= before) {
        column.complain(row, "Each row must be later than the one before. Sort the table by time.");
      }
      times.add(usable ? Duration.ofMillis(Math.round(seconds * 1e3)) : Duration.ZERO);
      before = seconds;
    }
    return times;
  }
}
