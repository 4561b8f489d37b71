package io.plantagent.solvers.furnace;

import java.util.Arrays;

/**
 * Where a furnace stands, and what the heat already on its way will do. The model's states are in
 * units of power, and count only as changes from {@code state}, so a wrong baseline leaves no
 * offset.
 *
 * @param temperature the reading, filtered
 * @param state the model's response now, under the same filter
 * @param arriving its response one dead time from now, which no move can change any more
 * @param heading that plus l1/l2 times its rate
 * @param surprise how far the temperature lies from what the model foretold one horizon ago
 * @param noise the deviation of a single reading
 */
public record TemperatureForecast(
    double temperature,
    double state,
    double arriving,
    double heading,
    double surprise,
    double noise) {
  private static final int POINTS = 16;

  public static TemperatureForecast atRest(double power, double temperature) {
    return new TemperatureForecast(temperature, power, power, power, 0, 0);
  }

  /** How far ahead a prediction has to look to show a change of power. */
  public static double horizon(FurnaceModel model) {
    return model.deadTime() + Math.max(model.l2(), Math.sqrt(model.l1())) / 4;
  }

  /** From the last segment of a record, whose last reading is now. */
  public static TemperatureForecast of(FurnaceModel model, History recent) {
    RecordSegment segment = recent.segments.get(recent.segments.size() - 1);
    int size = segment.size();
    double[] times = Arrays.copyOf(segment.times, size + 1);
    times[size] = segment.end() + model.deadTime();
    double[] response = new double[size + 1];
    UnitGainResponse.State ahead =
        UnitGainResponse.forced(
            new StateTransitionCache(model), segment.powerProfile, times, response);
    double[] misses = new double[size];
    Arrays.setAll(misses, i -> segment.temperatures[i] - model.gain() * response[i]);

    double filter = Math.max(model.deadTime() / 4, PredictiveController.usualResponseTime(model));
    double miss = 0;
    double state = 0;
    double earlierMiss = Double.NaN;
    for (int i = 0; i < size; i++) {
      // A plain mean at first, so that one noisy reading does not set the start.
      double weight =
          i == 0 ? 1 : Math.max(1.0 / (i + 1), -Math.expm1((times[i - 1] - times[i]) / filter));
      miss += weight * (despiked(misses, i) - miss);
      state += weight * (response[i] - state);
      if (times[i] <= segment.end() - horizon(model) && times[i] >= times[0] + filter) {
        earlierMiss = miss;
      }
    }
    double power = recent.initialPower();
    return new TemperatureForecast(
        miss + model.gain() * state,
        power + state,
        power + ahead.y(),
        power + ahead.z(),
        Double.isNaN(earlierMiss) ? 0 : miss - earlierMiss,
        ArraySums.robustDeviation(ArraySums.differences(misses)) / Math.sqrt(2));
  }

  /** The temperature at which a power would leave the furnace in the end. */
  public double settlesAt(FurnaceModel model, double power) {
    return temperature + model.gain() * (power - state);
  }

  /** The power that would hold a temperature. */
  public double steadyPower(FurnaceModel model, double target) {
    return state + (target - temperature) / model.gain();
  }

  /** The temperature so long after the dead time, if the power goes to {@code power} now. */
  public double predict(FurnaceModel model, double power, double seconds) {
    return settlesAt(
        model, power + StateTransition.of(model, seconds).y(arriving - power, heading - power));
  }

  /**
   * The farthest that the temperature lies from a target if a power stands so long, then the steady
   * one.
   */
  public double worstError(FurnaceModel model, double target, double power, double seconds) {
    double back = steadyPower(model, target) - power;
    double worst = 0;
    for (int point = 0; point <= POINTS; point++) {
      double during = seconds * point / POINTS;
      double after = 4 * Math.sqrt(model.l1()) * point / POINTS;
      double later =
          predict(model, power, seconds + after)
              + back * model.stepResponse(model.deadTime() + after);
      worst =
          Math.max(
              worst,
              Math.max(Math.abs(predict(model, power, during) - target), Math.abs(later - target)));
    }
    return worst;
  }

  private static double despiked(double[] values, int i) {
    if (i < 2) {
      return values[i];
    }
    double low = Math.min(values[i - 1], values[i - 2]);
    double high = Math.max(values[i - 1], values[i - 2]);
    return Math.max(low, Math.min(high, values[i]));
  }
}
