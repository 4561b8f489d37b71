package io.plantagent.agent.furnace;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Models;
import io.plantagent.config.historian.Readings;
import io.plantagent.config.historian.Timeline;
import io.plantagent.config.table.Column;
import io.plantagent.config.table.Table;
import io.plantagent.config.table.Wanted;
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
record RecordFile(
    History history, boolean robust, Map<String, Object> file, Map<String, Object> rows) {
  private static final List<String> KEYS =
      List.of("history", "initialPower", "start", "robust", "maxGap");
  private static final Wanted COLUMNS =
      Wanted.columns("time", FurnaceUnit.POWER, FurnaceUnit.TEMPERATURE).andIfPresent("date");

  /** After a mistake, the history is empty. */
  static RecordFile read(Setting model) {
    model.require("Name the record, as in model: {history: record.csv}.");
    model.allowOnly(
        Stream.of(KEYS, Tuning.KEYS, Timeline.KEYS, Table.KEYS).flatMap(List::stream).toList());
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
            ? Seconds.of(Seconds.positive(model.get("maxGap")))
            : Double.POSITIVE_INFINITY;
    Optional<Table> table = Table.read(model, "history", COLUMNS);
    Timeline timeline = Timeline.read(model, table).orElse(null);
    if (timeline == null) {
      return new RecordFile(History.from(0, start).build(), robust, Map.of(), Map.of());
    }
    Readings power = Readings.read(table.orElseThrow().column(FurnaceUnit.POWER), timeline);
    Readings temperature =
        Readings.read(table.orElseThrow().column(FurnaceUnit.TEMPERATURE), timeline);
    History.Builder history =
        History.from(Double.isNaN(initialPower) ? first(power, timeline) : initialPower, start);
    for (int place = 0; place < timeline.size(); place++) {
      if (timeline.intervalBefore(place) > maxGap) {
        history.interrupt();
      }
      history.add(timeline.seconds(place), power.at(place), temperature.at(place));
    }
    History record = history.build();
    if (Double.isFinite(maxGap) && 2 * record.size() < timeline.size() - temperature.skipped()) {
      model
          .get("maxGap")
          .complain(
              "This cuts most of the record into pieces too short to use. Give a longer time.");
    }
    int[] gaps = timeline.gaps();
    if (Double.isInfinite(maxGap)) {
      warnOfGaps(table.orElseThrow().column("time"), timeline, gaps);
    }
    return new RecordFile(
        record,
        robust,
        Models.copy(model, "history"),
        Json.object(
            "read", table.orElseThrow().size(),
            "skipped",
                Json.object(
                    "time",
                    timeline.skipped(),
                    FurnaceUnit.POWER,
                    power.skipped(),
                    FurnaceUnit.TEMPERATURE,
                    temperature.skipped()),
            "gaps", gaps.length));
  }

  private static double first(Readings power, Timeline timeline) {
    return IntStream.range(0, timeline.size())
        .mapToDouble(power::at)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  private static void warnOfGaps(Column time, Timeline timeline, int[] gaps) {
    Arrays.stream(gaps)
        .boxed()
        .max(Comparator.comparingDouble(timeline::intervalBefore))
        .ifPresent(
            longest ->
                time.warn(
                    timeline.row(longest),
                    "Gaps in the record: "
                        + gaps.length
                        + ", the longest of "
                        + Seconds.inWords(timeline.intervalBefore(longest))
                        + " before this row. The power was taken to hold across them. If it may"
                        + " have moved, set maxGap; if the clocks changed, timeZone."));
  }
}
