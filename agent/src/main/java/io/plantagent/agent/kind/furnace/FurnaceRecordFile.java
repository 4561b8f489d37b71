package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.base.Json;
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
    History history, boolean robust, Map<String, Object> file, Map<String, Object> rows) {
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
    TimeOrderedRows timeOrderedRows = TimeOrderedRows.read(model, table).orElse(null);
    if (timeOrderedRows == null) {
      return new FurnaceRecordFile(History.from(0, start).build(), robust, Map.of(), Map.of());
    }
    InstrumentColumnParser power =
        InstrumentColumnParser.read(table.orElseThrow().column(FurnaceUnit.POWER), timeOrderedRows);
    InstrumentColumnParser temperature =
        InstrumentColumnParser.read(
            table.orElseThrow().column(FurnaceUnit.TEMPERATURE), timeOrderedRows);
    History.Builder history =
        History.from(
            Double.isNaN(initialPower) ? first(power, timeOrderedRows) : initialPower, start);
    for (int place = 0; place < timeOrderedRows.size(); place++) {
      if (timeOrderedRows.intervalBefore(place) > maxGap) {
        history.interrupt();
      }
      history.add(timeOrderedRows.seconds(place), power.at(place), temperature.at(place));
    }
    History record = history.build();
    if (Double.isFinite(maxGap)
        && 2 * record.size() < timeOrderedRows.size() - temperature.skipped()) {
      model
          .get("maxGap")
          .complain(
              "This cuts most of the record into pieces too short to use. Give a longer time.");
    }
    int[] gaps = timeOrderedRows.gaps();
    if (Double.isInfinite(maxGap)) {
      warnOfGaps(table.orElseThrow().column("time"), timeOrderedRows, gaps);
    }
    return new FurnaceRecordFile(
        record,
        robust,
        ModelJson.copy(model, "history"),
        Json.object(
            "read", table.orElseThrow().size(),
            "skipped",
                Json.object(
                    "time",
                    timeOrderedRows.skipped(),
                    FurnaceUnit.POWER,
                    power.skipped(),
                    FurnaceUnit.TEMPERATURE,
                    temperature.skipped()),
            "gaps", gaps.length));
  }

  private static double first(InstrumentColumnParser power, TimeOrderedRows timeOrderedRows) {
    return IntStream.range(0, timeOrderedRows.size())
        .mapToDouble(power::at)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  private static void warnOfGaps(TableColumn time, TimeOrderedRows timeOrderedRows, int[] gaps) {
    Arrays.stream(gaps)
        .boxed()
        .max(Comparator.comparingDouble(timeOrderedRows::intervalBefore))
        .ifPresent(
            longest ->
                time.warn(
                    timeOrderedRows.row(longest),
                    "Gaps in the record: "
                        + gaps.length
                        + ", the longest of "
                        + SecondsConversion.inWords(timeOrderedRows.intervalBefore(longest))
                        + " before this row. The power was taken to hold across them. If it may"
                        + " have moved, set maxGap; if the clocks changed, timeZone."));
  }
}
