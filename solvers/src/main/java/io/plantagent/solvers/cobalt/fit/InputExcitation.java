package io.plantagent.solvers.cobalt.fit;

import io.plantagent.solvers.cobalt.dynamic.FirstOrderLag;
import io.plantagent.solvers.cobalt.dynamic.OperatingConditions;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * How much the plant moved: standard deviations after an hour's smoothing. An instrument's jitter
 * moves no cobalt, and a fit would take it as proof that the instrument's quantity does nothing.
 */
public record InputExcitation(List<Double> orpMv, double temperatureC) {
  private static final double LEAST_ORP_MV = 1;
  private static final double LEAST_TEMPERATURE_C = 0.3;
  private static final double SMOOTHING_HOURS = 1;

  static InputExcitation of(CalibrationData data, int reactors) {
    return new InputExcitation(
        IntStream.range(0, reactors)
            .mapToObj(i -> deviation(data, conditions -> conditions.orpMv().get(i)))
            .toList(),
        deviation(data, OperatingConditions::temperatureC));
  }

  public boolean orpMoved(int reactor) {
    return orpMv.get(reactor) >= LEAST_ORP_MV;
  }

  public boolean anyOrpMoved() {
    return IntStream.range(0, orpMv.size()).anyMatch(this::orpMoved);
  }

  boolean temperatureMoved() {
    return temperatureC >= LEAST_TEMPERATURE_C;
  }

  private static double deviation(
      CalibrationData data, ToDoubleFunction<OperatingConditions> quantity) {
    SummaryStatistics smoothed = new SummaryStatistics();
    double value = Double.NaN;
    for (CalibrationData.Stretch stretch : data.stretches()) {
      if (stretch.seen()) {
        double now = quantity.applyAsDouble(stretch.mean());
        value =
            Double.isNaN(value)
                ? now
                : FirstOrderLag.over(stretch.hours(), SMOOTHING_HOURS).end(value, now);
        smoothed.addValue(value);
      }
    }
    return smoothed.getStandardDeviation();
  }
}
