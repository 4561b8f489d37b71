package io.plantagent.agent.kind.furnace;

import io.plantagent.solvers.furnace.Confidence;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.search.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A model as {@code details.model} gives it.
 *
 * @param baseline the temperature at rest on {@code details.initialPower}
 */
record ModelParameters(double gain, double l1, double l2, double deadTime, double baseline) {
  static ModelParameters of(FurnaceModel model, double baseline) {
    return new ModelParameters(model.gain(), model.l1(), model.l2(), model.deadTime(), baseline);
  }

  /** The ends of each confidence interval by its name, but for the baseline's. */
  static Map<String, List<Double>> intervals(Confidence confidence) {
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    intervals.put("gain", ends(confidence.gain()));
    intervals.put("l1", ends(confidence.l1()));
    intervals.put("l2", ends(confidence.l2()));
    intervals.put("deadTime", ends(confidence.deadTime()));
    return intervals;
  }

  static Map<String, List<Double>> intervalsWithBaseline(Confidence confidence) {
    Map<String, List<Double>> intervals = intervals(confidence);
    intervals.put("baseline", ends(confidence.baseline()));
    return intervals;
  }

  private static List<Double> ends(Interval interval) {
    return List.of(interval.low(), interval.high());
  }
}
