package io.plantagent.solvers.cobalt.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is known of the train at one moment: a normal distribution over the logarithms of its inlet,
 * its activity and each cell's cobalt. It never changes once made.
 */
public final class StateEstimate {
  static final int INLET = 0;

  /** The activity is a lasting level, times a drift around it that has a trend. */
  static final int LEVEL = 1;

  static final int DRIFT = 2;
  static final int TREND = 3;
  static final int FIRST_CELL = 4;

  /** No run of results takes the model further than this factor from the file's. */
  private static final double MOST_LOG_ACTIVITY = Math.log(10);

  private static final double MOST_TREND_PER_HOUR = 0.03;
  private static final double LEAST_LOG_COBALT = Math.log(StirredCellModel.TRACE_MG_PER_L);
  private static final double MOST_LOG_COBALT = Math.log(1e6);

  final double[] mean;
  final double[][] covariance;

  StateEstimate(double[] mean, double[][] covariance) {
    this.mean = mean;
    this.covariance = covariance;
  }

  /** How many times as fast as the model the plant reacts. */
  public double activity() {
    return Math.exp(mean[LEVEL] + mean[DRIFT]);
  }

  double inlet() {
    return Math.exp(mean[INLET]);
  }

  /** Of the outlet's logarithm, so its root is about a share of the outlet. */
  double outletVariance() {
    return covariance[outletIndex()][outletIndex()];
  }

  /** The cobalt in each cell, in flow order. */
  public List<Double> cells() {
    return Arrays.stream(cobalt()).boxed().toList();
  }

  /** The mean, then the covariance row by row. */
  List<Double> numbers() {
    return Stream.concat(Stream.of(mean), Stream.of(covariance))
        .flatMapToDouble(Arrays::stream)
        .boxed()
        .toList();
  }

  static StateEstimate of(List<Double> numbers, int size) {
    double[][] rows = new double[size + 1][size];
    IntStream.range(0, numbers.size()).forEach(i -> rows[i / size][i % size] = numbers.get(i));
    return new StateEstimate(rows[0], Arrays.copyOfRange(rows, 1, size + 1));
  }

  /** False once absurd readings have overflowed the arithmetic. */
  boolean isSound() {
    for (int i = 0; i < mean.length; i++) {
      if (!Double.isFinite(mean[i] + covariance[i][i]) || covariance[i][i] < 0) {
        return false;
      }
    }
    return Math.abs(mean[LEVEL] + mean[DRIFT]) < 2 * MOST_LOG_ACTIVITY;
  }

  int outletIndex() {
    return mean.length - 1;
  }

  double[] cobalt() {
    double[] cobalt = new double[mean.length - FIRST_CELL];
    Arrays.setAll(cobalt, cell -> Math.exp(mean[FIRST_CELL + cell]));
    return cobalt;
  }

  /** What an instrument on one part of the state should read. */
  MeasurementForecast forecast(int index) {
    double[] gradient = new double[mean.length];
    gradient[index] = 1;
    return new MeasurementForecast(this, mean[index], gradient);
  }

  /** The same, with one part less sure. */
  StateEstimate loosened(int index, double variance) {
    double[][] wider = Stream.of(covariance).map(double[]::clone).toArray(double[][]::new);
    wider[index][index] += variance;
    return new StateEstimate(mean, wider);
  }

  /** The same, but the cells may all be off together, by these logarithms or their opposites. */
  StateEstimate loosenedCells(double[] deviations) {
    double[][] wider = Stream.of(covariance).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < deviations.length; i++) {
      for (int j = 0; j < deviations.length; j++) {
        wider[FIRST_CELL + i][FIRST_CELL + j] += deviations[i] * deviations[j];
      }
    }
    return new StateEstimate(mean, wider);
  }

  /** Kalman's update, given how each part varies with what was measured. */
  StateEstimate updated(double[] shared, double surprise, double variance) {
    int size = mean.length;
    double[] moved = new double[size];
    double[][] narrower = new double[size][size];
    for (int i = 0; i < size; i++) {
      moved[i] = mean[i] + shared[i] * surprise / variance;
      for (int j = 0; j < size; j++) {
        narrower[i][j] = covariance[i][j] - shared[i] * shared[j] / variance;
      }
    }
    // A straight line through logarithms can overshoot without bound.
    for (int i = 0; i < size; i++) {
      if (i == INLET || i >= FIRST_CELL) {
        moved[i] = Math.max(LEAST_LOG_COBALT, Math.min(MOST_LOG_COBALT, moved[i]));
      }
    }
    moved[TREND] = Math.max(-MOST_TREND_PER_HOUR, Math.min(MOST_TREND_PER_HOUR, moved[TREND]));
    double logActivity = moved[LEVEL] + moved[DRIFT];
    if (Math.abs(logActivity) > MOST_LOG_ACTIVITY) {
      moved[LEVEL] = Math.copySign(MOST_LOG_ACTIVITY, logActivity);
      moved[DRIFT] = 0;
      moved[TREND] = 0;
    }
    return new StateEstimate(moved, narrower);
  }
}
