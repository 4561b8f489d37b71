package io.plantagent.solvers.furnace;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The delays at which changes of power show in the temperature, by cross-correlation. */
final class DeadTimeCandidates {
  private static final int BINS = 400;
  private static final int PEAKS = 2;

  private DeadTimeCandidates() {}

  /** A few likely dead times. A grid would step over one that is long beside the plant's lags. */
  static double[] of(History downsampled) {
    RecordSegment segment =
        Collections.max(downsampled.segments, Comparator.comparingInt(RecordSegment::size));
    int bins = Math.min(BINS, segment.size());
    double width = (segment.end() - segment.times[0]) / bins;
    if (width == 0) {
      return new double[0];
    }
    int lags = bins * 3 / 4;
    double[] power =
        segment.powerProfile.means(segment.times[0] - lags * width, width, lags + bins);
    double[] temperature =
        new PowerProfile(segment.temperatures[0], segment.times, segment.temperatures)
            .means(segment.times[0], width, bins);
    return IntStream.of(1, 4)
        .flatMap(reach -> peaks(rises(power, reach), rises(temperature, reach), lags, reach))
        .distinct()
        .mapToDouble(lag -> lag * width)
        .toArray();
  }

  private static double[] rises(double[] values, int reach) {
    double[] rises = new double[values.length];
    Arrays.setAll(rises, i -> values[i] - values[Math.max(0, i - reach)]);
    return rises;
  }

  private static IntStream peaks(double[] power, double[] temperature, int lags, int reach) {
    double[] strength = new double[lags + 1];
    for (int lag = 0; lag <= lags; lag++) {
      double sum = 0;
      for (int i = 0; i < temperature.length; i++) {
        sum += temperature[i] * power[lags + i - lag];
      }
      strength[lag] = Math.abs(sum);
    }
    return IntStream.range(1, lags)
        .filter(lag -> strength[lag] > strength[lag - 1] && strength[lag] >= strength[lag + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(lag -> -strength[lag]))
        .limit(PEAKS)
        // The temperature climbs fastest a little after it starts to.
        .mapToInt(lag -> Math.max(0, lag - reach));
  }
}
