package io.plantagent.solvers.furnace;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Readings of temperature, at least one, over a time in which the power is known throughout. */
final class Stretch {
  final double[] times;
  final double[] temperatures;
  final Heating heating;

  /** Whether the state at {@link #start} is to be estimated; otherwise it follows from rest. */
  final boolean free;

  final double start;
  final double meanTemperature;

  Stretch(double[] times, double[] temperatures, Heating heating, boolean free, double start) {
    this.times = times;
    this.temperatures = temperatures;
    this.heating = heating;
    this.free = free;
    this.start = start;
    this.meanTemperature = Series.mean(temperatures, 0, temperatures.length);
  }

  int size() {
    return times.length;
  }

  double end() {
    return times[times.length - 1];
  }

  /** Some of the readings, and the power from {@code lookBack} seconds before them. */
  Stretch slice(int from, int to, double lookBack) {
    return new Stretch(
        Arrays.copyOfRange(times, from, to),
        Arrays.copyOfRange(temperatures, from, to),
        from == 0
            ? heating.between(Double.NEGATIVE_INFINITY, times[to - 1])
            : heating.between(times[from] - lookBack, times[to - 1]),
        free || from > 0,
        times[from]);
  }

  /** The same stretch with only those readings; all of them if that would leave none. */
  Stretch keeping(IntPredicate reading) {
    int[] kept = IntStream.range(0, size()).filter(reading).toArray();
    return kept.length == 0 || kept.length == size()
        ? this
        : new Stretch(
            Arrays.stream(kept).mapToDouble(i -> times[i]).toArray(),
            Arrays.stream(kept).mapToDouble(i -> temperatures[i]).toArray(),
            heating,
            free,
            start);
  }
}
