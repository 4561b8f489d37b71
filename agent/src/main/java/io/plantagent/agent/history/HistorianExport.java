package io.plantagent.agent.history;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.historian.InstrumentColumnParser;
import io.plantagent.config.historian.TimeOrderedRows;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.table.WantedColumns;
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
public final class HistorianExport {
  private static final String RUNNING = "running";
  private static final Set<String> ON = Set.of("true", "on", "yes", "running", "wahr");
  private static final Set<String> OFF = Set.of("false", "off", "no", "stopped", "falsch");

  /** Some historians write the largest float for no value. */
  private static final double NO_VALUE = 1e15;

  private final TimeOrderedRows timeOrderedRows;
  private final Map<String, TableColumn> columns = new HashMap<>();
  private final Map<String, double[]> values = new HashMap<>();
  private final boolean[] running;
  private final int[] gaps;

  /** The columns that a command reads. Those among {@code times} hold timestamps. */
  public record Names(List<String> required, List<String> optional, List<String> times) {}

  private HistorianExport(
      DataTable table, TimeOrderedRows timeOrderedRows, Names names, @Nullable LoopSettings loop) {
    this.timeOrderedRows = timeOrderedRows;
    this.gaps = timeOrderedRows.gaps();
    this.running = new boolean[timeOrderedRows.size()];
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
                        ? timeOrderedRows.secondsOf(column)
                        : numbers(column, name, loop))));
  }

  /**
   * Reads the table under {@code history}, or throws all of its mistakes.
   *
   * @param loop whose scales and valid ranges apply, since a historian holds the tags' own values
   */
  public static HistorianExport read(Setting source, Names names, @Nullable LoopSettings loop) {
    source.allowOnly(
        Stream.of(List.of("history"), DataTable.KEYS, TimeOrderedRows.KEYS)
            .flatMap(List::stream)
            .toList());
    WantedColumns wanted =
        new WantedColumns(
            Stream.concat(Stream.of("time"), names.required.stream()).toList(),
            Stream.concat(Stream.of("date", RUNNING), names.optional.stream()).toList(),
            false);
    Optional<DataTable> table = DataTable.read(source, "history", wanted);
    Optional<HistorianExport> export =
        TimeOrderedRows.read(source, table)
            .map(time -> new HistorianExport(table.orElseThrow(), time, names, loop));
    source.mistakes().throwIfAny();
    return export.orElseThrow();
  }

  public int size() {
    return timeOrderedRows.size();
  }

  /** Counted from the first row. */
  public double seconds(int row) {
    return timeOrderedRows.seconds(row);
  }

  /** As the file has it, for a person to find the row by. */
  public int line(int row) {
    return columns.values().iterator().next().line(timeOrderedRows.row(row));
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

  private double[] numbers(TableColumn column, String name, @Nullable LoopSettings loop) {
    double[] numbers = new double[size()];
    Arrays.setAll(numbers, row -> number(column, timeOrderedRows.row(row)));
    // Blanks are ordinary here, so only a column with words in it is worth a warning.
    boolean odd = false;
    for (int row = 0; row < numbers.length; row++) {
      if (!(Math.abs(numbers[row]) < NO_VALUE)) {
        numbers[row] = Double.NaN;
        odd |= !column.isBlank(timeOrderedRows.row(row));
      }
    }
    if (odd) {
      var unusedButForItsWarning = InstrumentColumnParser.read(column, timeOrderedRows);
    }
    if (loop != null) {
      Arrays.setAll(numbers, row -> inOurUnits(numbers[row], name, loop));
    }
    return numbers;
  }

  /** A Boolean tag may be written as a word. */
  private static double number(TableColumn column, int cell) {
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

  private double[] held(TableColumn column, double[] cells) {
    for (int row = 1; row < cells.length; row++) {
      if (column.isBlank(timeOrderedRows.row(row))) {
        cells[row] = cells[row - 1];
      }
    }
    return cells;
  }

  private void readRunning(TableColumn column) {
    for (int row = 0; row < running.length; row++) {
      int cell = timeOrderedRows.row(row);
      running[row] =
          column.isBlank(cell) ? row == 0 || running[row - 1] : number(column, cell) == 1;
    }
    if (IntStream.range(0, running.length).noneMatch(row -> running[row])) {
      column.complain(
          "The unit never runs. Write 1 or true while it does, and 0 or false otherwise.");
    }
  }
}
