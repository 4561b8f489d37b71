package io.plantagent.solvers.cobalt.dynamic;

/**
 * What a state estimate expects an instrument to read. Errors are in logarithms: 0.03 is about 3%.
 */
public final class MeasurementForecast {
  private final StateEstimate estimate;
  private final double logValue;
  private final double[] shared;
  private final double variance;

  MeasurementForecast(StateEstimate estimate, double logValue, double[] gradient) {
    this.estimate = estimate;
    this.logValue = logValue;
    this.shared = new double[gradient.length];
    double sum = 0;
    for (int i = 0; i < gradient.length; i++) {
      for (int j = 0; j < gradient.length; j++) {
        shared[i] += estimate.covariance[i][j] * gradient[j];
      }
      sum += gradient[i] * shared[i];
    }
    this.variance = Math.max(0, sum);
  }

  double value() {
    return Math.exp(logValue);
  }

  /** The logarithm of a reading over what was expected. */
  public double surprise(double reading) {
    return Math.log(Math.max(reading, StirredCellModel.TRACE_MG_PER_L)) - logValue;
  }

  /** The variance of the surprise, for an instrument with this error. */
  public double variance(double error) {
    return variance + error * error;
  }

  /** The state estimate once the reading is known. */
  public StateEstimate given(double reading, double error) {
    return estimate.updated(shared, surprise(reading), variance(error));
  }
}
