package io.plantagent.solvers.cobalt.fit;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.dynamic.ExtendedKalmanFilter;
import io.plantagent.solvers.cobalt.dynamic.MeasurementForecast;
import io.plantagent.solvers.cobalt.dynamic.StateEstimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One run of the filter through calibration data. Each sample is compared with what was expected
 * from those before it, so the surprises are independent although the activity and the inlet drift
 * unseen.
 */
final class FilterPass {
  /** Says whether the filter is to take a sample. */
  interface SampleFilter {
    boolean admits(int sample, int series, double deviations);
  }

  final int[] series;
  final double[] surprises;
  final double[] deviations;
  final boolean[] taken;

  /** {@code errors} is each series' own, as a share. */
  FilterPass(CobaltModel model, CalibrationData data, double[] errors, SampleFilter sampleFilter) {
    List<CalibrationData.Sample> samples = data.samples();
    series = samples.stream().mapToInt(CalibrationData.Sample::series).toArray();
    surprises = new double[series.length];
    deviations = new double[series.length];
    taken = new boolean[series.length];
    ExtendedKalmanFilter filter = new ExtendedKalmanFilter(model);
    StateEstimate estimate = filter.settled(data.stretches().get(0).mean(), firstInlet(samples), 0);
    int n = 0;
    for (CalibrationData.Stretch stretch : data.stretches()) {
      estimate = filter.after(estimate, stretch.mean(), stretch.hours(), stretch.seen());
      for (CalibrationData.Sample sample : stretch.samples()) {
        MeasurementForecast forecast =
            switch (sample.series()) {
              case CalibrationData.INLET -> filter.inlet(estimate);
              case CalibrationData.OUTLET -> filter.outlet(estimate);
              default ->
                  filter.zinc(
                      estimate, sample.conditions(), sample.series() - CalibrationData.ZINC);
            };
        double error = errors[sample.series()];
        surprises[n] = forecast.surprise(sample.value());
        deviations[n] = Math.sqrt(forecast.variance(error));
        taken[n] = sampleFilter.admits(n, sample.series(), standardised(n));
        estimate = taken[n] ? forecast.given(sample.value(), error) : estimate;
        n++;
      }
    }
  }

  double standardised(int sample) {
    return surprises[sample] / deviations[sample];
  }

  IntStream of(int wanted) {
    return IntStream.range(0, series.length).filter(n -> series[n] == wanted);
  }

  /** The standard deviation of a series' standardised surprises, unmoved by wild ones. */
  double scatter(int wanted) {
    double[] sizes = of(wanted).mapToDouble(n -> Math.abs(standardised(n))).sorted().toArray();
    return sizes.length == 0 ? 1 : 1.4826 * sizes[sizes.length / 2];
  }

  /** How many times less a series says than as many independent samples would; at least 1. */
  double redundancy(int wanted) {
    double[] z = of(wanted).filter(n -> taken[n]).mapToDouble(this::standardised).toArray();
    double squares = Arrays.stream(z).map(value -> value * value).sum();
    if (squares == 0) {
      return 1;
    }
    double likeness =
        IntStream.range(1, z.length).mapToDouble(n -> z[n] * z[n - 1]).sum() / squares;
    return Math.max(1, squares / z.length * (1 + likeness) / (1 - Math.min(0.95, likeness)));
  }

  /** The middle of the first few, since the very first may be wild. */
  private static double firstInlet(List<CalibrationData.Sample> samples) {
    double[] first =
        samples.stream()
            .filter(sample -> sample.series() == CalibrationData.INLET)
            .limit(3)
            .mapToDouble(CalibrationData.Sample::value)
            .sorted()
            .toArray();
    return first.length == 0 ? 1 : first[first.length / 2];
  }
}
