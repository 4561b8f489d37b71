package io.plantagent.agent.export;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.historian.Readings;
import io.plantagent.config.historian.Timeline;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.table.Column;
import io.plantagent.config.table.Table;
import io.plantagent.config.table.Wanted;
import io.plantagent.config.yaml.Setting;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An export's rows in order of time. A blank cell repeats the one above it, as a historian that
 * stores changes means it to. A word such as Bad, or a value outside {@code valid}, is NaN.
 */
public final class Export {
  private static final String RUNNING = "running";
  private static final Set<String> ON = Set.of("true", "on", "yes", "running", "wahr");
  private static final Set<String> OFF = Set.of("false", "off", "no", "stopped", "falsch");

  /** Some historians write the largest float for no value. */
  private static final double NO_VALUE = 1e15;

  private final Timeline timeline;
  private final Map<String, Column> columns = new HashMap<>();
  private final Map<String, double[]> values = new HashMap<>();
  private final boolean[] running;
  private final int[] gaps;

  /** The columns that a command reads. Those among {@code times} hold timestamps. */
  public record Names(List<String> required, List<String> optional, List<String> times) {}

  private Export(Table table, Timeline timeline, Names names, @Nullable LoopSettings loop) {
    this.timeline = timeline;
    this.gaps = timeline.gaps();
    this.running = new boolean[timeline.size()];
    Arrays.fill(running, true);
    table.find(RUNNING).ifPresent(this::readRunning);
    Stream.concat(names.required.stream(), names.optional.stream())
        .forEach(name -> table.find(name).ifPresent(column -> columns.put(name, column)));
    columns.forEach(
        (name, column) ->
            values.put(
                name,
                held(
                    column,
                    names.times.contains(name)
                        ? timeline.secondsOf(column)
                        : numbers(column, name, loop))));
  }

  /**
   * Reads the table under {@code history}, or throws all of its mistakes.
   *
   * @param loop whose scales and valid ranges apply, since a historian holds the tags' own values
   */
  public static Export read(Setting source, Names names, @Nullable LoopSettings loop) {
    source.allowOnly(
        Stream.of(List.of("history"), Table.KEYS, Timeline.KEYS).flatMap(List::stream).toList());
    Wanted wanted =
        new Wanted(
            Stream.concat(Stream.of("time"), names.required.stream()).toList(),
            Stream.concat(Stream.of("date", RUNNING), names.optional.stream()).toList(),
            false);
    Optional<Table> table = Table.read(source, "history", wanted);
    Optional<Export> export =
        Timeline.read(source, table)
            .map(time -> new Export(table.orElseThrow(), time, names, loop));
    source.mistakes().throwIfAny();
    return export.orElseThrow();
  }

  public int size() {
    return timeline.size();
  }

  /** Counted from the first row. */
  public double seconds(int row) {
    return timeline.seconds(row);
  }

  /** As the file has it, for a person to find the row by. */
  public int line(int row) {
    return columns.values().iterator().next().line(timeline.row(row));
  }

  public boolean isRunning(int row) {
    return running[row];
  }

  /** Whether rows are missing just before this one. */
  public boolean followsGap(int row) {
    return Arrays.binarySearch(gaps, row) >= 0;
  }

  /** NaN where there is no reading, or no such column. A time is in {@link #seconds}. */
  public double at(String name, int row) {
    double[] column = values.get(name);
    return column == null ? Double.NaN : column[row];
  }

  /** Whether a row's reading is not merely the one above it again. */
  public boolean isNew(String name, int row) {
    return !Double.isNaN(at(name, row)) && (row == 0 || at(name, row) != at(name, row - 1));
  }

  /** Warns of a column, with its place in the file. */
  public void warn(String name, String remedy) {
    requireNonNull(columns.get(name), name).warn(remedy);
  }

  private double[] numbers(Column column, String name, @Nullable LoopSettings loop) {
    double[] numbers = new double[size()];
    Arrays.setAll(numbers, row -> number(column, timeline.row(row)));
    // Blanks are ordinary here, so only a column with words in it is worth a warning.
    boolean odd = false;
    for (int row = 0; row < numbers.length; row++) {
      if (!(Math.abs(numbers[row]) < NO_VALUE)) {
        numbers[row] = Double.NaN;
        odd |= !column.isBlank(timeline.row(row));
      }
    }
    if (odd) {
      var unusedButForItsWarning = Readings.read(column, timeline);
    }
    if (loop != null) {
      Arrays.setAll(numbers, row -> inOurUnits(numbers[row], name, loop));
    }
    return numbers;
  }

  /** A Boolean tag may be written as a word. */
  private static double number(Column column, int cell) {
    double value = column.numberOrNaN(cell);
    String word = Double.isNaN(value) ? column.text(cell).toLowerCase(Locale.ROOT) : "";
    return ON.contains(word) ? 1 : OFF.contains(word) ? 0 : value;
  }

  private static double inOurUnits(double value, String name, LoopSettings loop) {
    if (loop.inputs().get(name) instanceof InputSettings.Live live) {
      double ours = live.tag().toOurs(value);
      return live.valid() == null || live.valid().contains(ours) ? ours : Double.NaN;
    }
    OutputSettings output = loop.outputs().get(name);
    ScaledTag tag = output == null ? loop.reports().get(name) : output.tag();
    return tag == null ? value : tag.toOurs(value);
  }

  private double[] held(Column column, double[] cells) {
    for (int row = 1; row < cells.length; row++) {
      if (column.isBlank(timeline.row(row))) {
        cells[row] = cells[row - 1];
      }
    }
    return cells;
  }

  private void readRunning(Column column) {
    for (int row = 0; row < running.length; row++) {
      int cell = timeline.row(row);
      running[row] =
          column.isBlank(cell) ? row == 0 || running[row - 1] : number(column, cell) == 1;
    }
    if (IntStream.range(0, running.length).noneMatch(row -> running[row])) {
      column.complain(
          "The unit never runs. Write 1 or true while it does, and 0 or false otherwise.");
    }
  }
}
