package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.history.HistorianExport;
import io.plantagent.solvers.cobalt.dynamic.OperatingConditions;
import io.plantagent.solvers.cobalt.dynamic.TrainObserver;
import io.plantagent.solvers.cobalt.fit.CalibrationData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns an export into calibration data, with each result put back at its sampling time. */
final class CalibrationDataReader {
  private static final String SAMPLED = "outletCobaltTime";
  private static final double STEP_SECONDS = 600;
  private static final int POINTS_IN_A_MEAN = 10;
  private static final int MOST_STEPS_IN_A_GAP = 50;

  /**
   * Results that come faster than this are an analyser's, or were interpolated, and are thinned.
   */
  private static final double RESULTS_APART_SECONDS = 1500;

  private static final double ZINC_APART_SECONDS = 7200;

  private final CobaltModelSettings train;
  private final HistorianExport export;

  /** Flow, temperature, then each ORP. */
  private final List<String> live;

  /** The rows in which the unit runs and every live instrument reads. */
  private final int[] good;

  private final double[] goodSeconds;
  private final NavigableMap<Double, List<CalibrationData.Sample>> samples = new TreeMap<>();

  private CalibrationDataReader(CobaltModelSettings train, HistorianExport export) {
    this.train = train;
    this.export = export;
    this.live = liveColumns(train);
    this.good = IntStream.range(0, export.size()).filter(this::isGood).toArray();
    this.goodSeconds = Arrays.stream(good).mapToDouble(export::seconds).toArray();
  }

  static HistorianExport.Names columns(CobaltModelSettings train) {
    Stream<String> zinc =
        IntStream.range(0, train.reactors().size()).mapToObj(CobaltSignalNames::zinc);
    return new HistorianExport.Names(
        Stream.concat(liveColumns(train).stream(), Stream.of("inletCobalt", "outletCobalt"))
            .toList(),
        Stream.concat(Stream.of(SAMPLED), zinc).toList(),
        List.of(SAMPLED));
  }

  static CalibrationData of(CobaltModelSettings train, HistorianExport export) {
    CalibrationDataReader reader = new CalibrationDataReader(train, export);
    if (reader.good.length < 2) {
      return new CalibrationData(List.of());
    }
    reader.gatherResults("inletCobalt", CalibrationData.INLET);
    reader.gatherResults("outletCobalt", CalibrationData.OUTLET);
    IntStream.range(0, train.reactors().size()).forEach(reader::gatherZinc);
    return new CalibrationData(reader.stretches());
  }

  private static List<String> liveColumns(CobaltModelSettings train) {
    return Stream.concat(
            Stream.of("flow", "temperature"),
            IntStream.range(0, train.reactors().size()).mapToObj(CobaltSignalNames::orp))
        .toList();
  }

  private boolean isGood(int row) {
    double temperature = export.at("temperature", row);
    return export.isRunning(row)
        && export.at("flow", row) > 0
        && temperature > -50
        && temperature <= 250
        && IntStream.range(0, train.reactors().size())
            .allMatch(i -> train.reactors().get(i).couldRead(export.at(live.get(2 + i), row)));
  }

  /** The first row's result was sampled before the export begins. */
  private void gatherResults(String name, int series) {
    double delay = FeedbackSettings.hours(train.feedback().labDelay()) * 3600;
    double last = Double.NEGATIVE_INFINITY;
    int changes = 0;
    for (int row = 1; row < export.size(); row++) {
      boolean newTime = export.isNew(SAMPLED, row);
      if (export.isNew(name, row) || (newTime && series == CalibrationData.OUTLET)) {
        changes++;
        double age = export.seconds(row) - export.at(SAMPLED, row);
        boolean timed = newTime && age >= 0 && age <= TrainObserver.MEMORY_HOURS * 3600;
        double seconds = export.seconds(row) - (timed ? age : delay);
        if (Math.abs(seconds - last) >= RESULTS_APART_SECONDS && isSeen(seconds)) {
          last = seconds;
          add(seconds, series, export.at(name, row));
        }
      }
    }
    double span = export.seconds(export.size() - 1);
    if (changes > 2 * span / RESULTS_APART_SECONDS) {
      export.warn(
          name,
          "This changes every few minutes. If the historian interpolated between the laboratory's"
              + " results, export them as stored, or the intervals will be too narrow.");
    }
  }

  private void gatherZinc(int reactor) {
    double last = goodSeconds[0];
    for (int row : good) {
      // A blank repeats an older reading, which is not of this moment.
      if (export.seconds(row) - last >= ZINC_APART_SECONDS
          && export.isNew(CobaltSignalNames.zinc(reactor), row)) {
        last = export.seconds(row);
        add(last, CalibrationData.ZINC + reactor, export.at(CobaltSignalNames.zinc(reactor), row));
      }
    }
  }

  private void add(double seconds, int series, double value) {
    if (value > 0) {
      samples
          .computeIfAbsent(seconds, any -> new ArrayList<>())
          .add(new CalibrationData.Sample(series, value, conditions(at(seconds))));
    }
  }

  /** Each ends at a sample, at the edge of a gap, or after a step's length. */
  private List<CalibrationData.Stretch> stretches() {
    NavigableMap<Double, List<CalibrationData.Sample>> ends = new TreeMap<>(samples);
    ends.putIfAbsent(goodSeconds[good.length - 1], List.of());
    for (int i = 1; i < good.length; i++) {
      if (isGapBefore(i)) {
        ends.putIfAbsent(goodSeconds[i - 1], List.of());
        ends.putIfAbsent(goodSeconds[i], List.of());
      }
    }
    List<CalibrationData.Stretch> stretches = new ArrayList<>();
    double from = goodSeconds[0];
    for (Map.Entry<Double, List<CalibrationData.Sample>> end : ends.entrySet()) {
      boolean seen = isSeen((from + end.getKey()) / 2);
      int count = (int) Math.max(1, Math.ceil((end.getKey() - from) / STEP_SECONDS));
      count = seen ? count : Math.min(count, MOST_STEPS_IN_A_GAP);
      double each = (end.getKey() - from) / count;
      for (int i = 0; i < count; i++) {
        stretches.add(
            new CalibrationData.Stretch(
                mean(from + i * each, each),
                each / 3600,
                seen,
                i == count - 1 ? end.getValue() : List.of()));
      }
      from = end.getKey();
    }
    return stretches;
  }

  private OperatingConditions mean(double from, double seconds) {
    double[] sums = new double[live.size()];
    for (int point = 0; point < POINTS_IN_A_MEAN; point++) {
      double[] values = at(from + (point + 0.5) * seconds / POINTS_IN_A_MEAN);
      Arrays.setAll(sums, i -> sums[i] + values[i] / POINTS_IN_A_MEAN);
    }
    return conditions(sums);
  }

  /** The live instruments, on the straight line between the good rows on either side. */
  private double[] at(double seconds) {
    int after = placeAfter(seconds);
    double span = goodSeconds[after] - goodSeconds[after - 1];
    double along = span == 0 ? 1 : (seconds - goodSeconds[after - 1]) / span;
    double[] values = new double[live.size()];
    Arrays.setAll(
        values, i -> (1 - along) * reading(i, good[after - 1]) + along * reading(i, good[after]));
    return values;
  }

  private double reading(int instrument, int row) {
    double value = export.at(live.get(instrument), row);
    return instrument < 2 ? value : Math.abs(value);
  }

  private boolean isSeen(double seconds) {
    return seconds >= goodSeconds[0]
        && seconds <= goodSeconds[good.length - 1]
        && !isGapBefore(placeAfter(seconds));
  }

  /** A few bad rows are bridged. */
  private boolean isGapBefore(int place) {
    return goodSeconds[place] - goodSeconds[place - 1] > 2 * STEP_SECONDS
        && (good[place] - good[place - 1] > 1 || export.followsGap(good[place]));
  }

  private int placeAfter(double seconds) {
    int found = Arrays.binarySearch(goodSeconds, seconds);
    return Math.max(1, Math.min(good.length - 1, found < 0 ? -found - 1 : found));
  }

  private static OperatingConditions conditions(double[] values) {
    return new OperatingConditions(
        values[0], values[1], Arrays.stream(values, 2, values.length).boxed().toList());
  }
}
