package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.ModelJson;
import io.plantagent.config.historian.InstrumentColumnParser;
import io.plantagent.config.historian.TimeOrderedRows;
import io.plantagent.config.table.DataTable;
import io.plantagent.config.table.TableColumn;
import io.plantagent.config.table.WantedColumns;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.furnace.History;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem file's table, as a history.
 *
 * @param file the settings that read it
 * @param rows what was read, skipped and found, for {@code details}
 */
record FurnaceRecordFile(
    History history, boolean robust, Map<String, Object> file, RowCounts rows) {
  record RowCounts(int read, SkippedCells skipped, int gaps) {}

  record SkippedCells(int time, int power, int temperature) {}

  private static final List<String> KEYS =
      List.of("history", "initialPower", "start", "robust", "maxGap");
  private static final WantedColumns COLUMNS =
      WantedColumns.columns("time", FurnaceUnit.POWER, FurnaceUnit.TEMPERATURE)
          .andIfPresent("date");

  /** After a mistake, the history is empty. */
  static FurnaceRecordFile read(Setting model) {
    model.require("Name the record, as in model: {history: record.csv}.");
    model.allowOnly(
        Stream.of(KEYS, FurnaceTuningSettings.KEYS, TimeOrderedRows.KEYS, DataTable.KEYS)
            .flatMap(List::stream)
            .toList());
    double initialPower =
        model.get("initialPower").isPresent()
            ? model
                .get("initialPower")
                .number(
                    power -> Math.abs(power) < 1e15,
                    "This is too large for a power. Check its unit.")
            : Double.NaN;
    History.Start start =
        model.get("start").oneOf(List.of(History.Start.values()), History.Start.REST);
    boolean robust = model.get("robust").flag(false);
    double maxGap =
        model.get("maxGap").isPresent()
            ? SecondsConversion.of(SecondsConversion.positive(model.get("maxGap")))
            : Double.POSITIVE_INFINITY;
    Optional<DataTable> table = DataTable.read(model, "history", COLUMNS);
    TimeOrderedRows rows = TimeOrderedRows.read(model, table).orElse(null);
    if (rows == null) {
      return new FurnaceRecordFile(
          History.from(0, start).build(),
          robust,
          Map.of(),
          new RowCounts(0, new SkippedCells(0, 0, 0), 0));
    }
    InstrumentColumnParser power =
        InstrumentColumnParser.read(table.orElseThrow().column(FurnaceUnit.POWER), rows);
    InstrumentColumnParser temperature =
        InstrumentColumnParser.read(table.orElseThrow().column(FurnaceUnit.TEMPERATURE), rows);
    History.Builder history =
        History.from(Double.isNaN(initialPower) ? first(power, rows) : initialPower, start);
    for (int place = 0; place < rows.size(); place++) {
      if (rows.intervalBefore(place) > maxGap) {
        history.interrupt();
      }
      history.add(rows.seconds(place), power.at(place), temperature.at(place));
    }
    History record = history.build();
    if (Double.isFinite(maxGap) && 2 * record.size() < rows.size() - temperature.skipped()) {
      model
          .get("maxGap")
          .complain(
              "This cuts most of the record into pieces too short to use. Give a longer time.");
    }
    int[] gaps = rows.gaps();
    if (Double.isInfinite(maxGap)) {
      warnOfGaps(table.orElseThrow().column("time"), rows, gaps);
    }
    return new FurnaceRecordFile(
        record,
        robust,
        ModelJson.copy(model, "history"),
        new RowCounts(
            table.orElseThrow().size(),
            new SkippedCells(rows.skipped(), power.skipped(), temperature.skipped()),
            gaps.length));
  }

  private static double first(InstrumentColumnParser power, TimeOrderedRows rows) {
    return IntStream.range(0, rows.size())
        .mapToDouble(power::at)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  private static void warnOfGaps(TableColumn time, TimeOrderedRows rows, int[] gaps) {
    Arrays.stream(gaps)
        .boxed()
        .max(Comparator.comparingDouble(rows::intervalBefore))
        .ifPresent(
            longest ->
                time.warn(
                    rows.row(longest),
                    "Gaps in the record: "
                        + gaps.length
                        + ", the longest of "
                        + SecondsConversion.inWords(rows.intervalBefore(longest))
                        + " before this row. The power was taken to hold across them. If it may"
                        + " have moved, set maxGap; if the clocks changed, timeZone."));
  }
}
