package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * 95% intervals from the slopes at the fit, widened where the residuals are correlated. They allow
 * for noise, and only roughly for a plant of another form.
 */
public record Confidence(
    Interval gain, Interval l1, Interval l2, Interval deadTime, Interval baseline) {
  private static final int SIZE = 4;
  private static final double NUDGE = 1e-5;
  private static final int FEWEST_BLOCKS = 12;

  static Confidence of(History history, FurnaceModel model) {
    LinearParameterFit linearFit = new LinearParameterFit(history);
    double[] residuals = new double[history.size()];
    double squares = linearFit.apply(model, residuals);
    double baseline = linearFit.baseline();
    double ownVariance = linearFit.baselineVariance();
    double pace = Math.max(model.l2(), Math.sqrt(model.l1()));
    double[] values = {model.gain(), model.l1(), model.l2(), model.deadTime()};
    double[] nudges = {Math.abs(model.gain()), model.l1(), model.l2(), pace};
    double[][] slopes = new double[SIZE][residuals.length];
    double[] baselineSlopes = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      double[] nudged = values.clone();
      nudged[i] += NUDGE * nudges[i];
      linearFit.apply(new FurnaceModel(nudged[0], nudged[1], nudged[2], nudged[3]), slopes[i]);
      baselineSlopes[i] = linearFit.baseline() - baseline;
      for (int row = 0; row < residuals.length; row++) {
        slopes[i][row] -= residuals[row];
      }
    }
    int unknowns = SIZE + history.segments.stream().mapToInt(s -> s.free ? 3 : 1).sum();
    int freedom = Math.max(1, residuals.length - unknowns);
    double reach =
        new TDistribution(null, freedom).inverseCumulativeProbability(0.975)
            * Math.sqrt(squares / freedom * redundancy(residuals, squares));
    RealMatrix spread = inverse(slopes);
    double[] half = new double[SIZE];
    Arrays.setAll(
        half, i -> reach * NUDGE * nudges[i] * Math.sqrt(Math.abs(spread.getEntry(i, i))));
    double baselineHalf =
        reach
            * Math.sqrt(
                ownVariance
                    + Math.abs(Vectors.dot(baselineSlopes, spread.operate(baselineSlopes))));
    Interval deadTime = notNegative(model.deadTime(), half[3]);
    return new Confidence(
        new Interval(model.gain() - half[0], model.gain() + half[0]),
        // A first-order fit has no slope in l1: a second lag could hide only in its dead time.
        model.l1() == 0
            ? new Interval(0, model.l2() * deadTime.high())
            : notNegative(model.l1(), half[1]),
        notNegative(model.l2(), half[2]),
        deadTime,
        new Interval(baseline - baselineHalf, baseline + baselineHalf));
  }

  /** How many readings are worth one independent one, by how slowly their means settle. */
  private static double redundancy(double[] residuals, double squares) {
    double most = 1;
    for (int length = 2; length <= residuals.length / FEWEST_BLOCKS && squares > 0; length *= 2) {
      int blocks = residuals.length / length;
      double sum = 0;
      for (int block = 0; block < blocks; block++) {
        double mean = ArraySums.mean(residuals, block * length, (block + 1) * length);
        sum += mean * mean;
      }
      double ratio = length * (sum / blocks) / (squares / residuals.length);
      if (ratio > 1 + 3 * Math.sqrt(2.0 / blocks)) {
        most = Math.max(most, ratio);
      }
    }
    return most;
  }

  /**
   * (JᵀJ)⁻¹, scaled and steadied so that what the record cannot tell comes out large but finite.
   */
  private static RealMatrix inverse(double[][] slopes) {
    double[] scales = new double[SIZE];
    Arrays.setAll(scales, i -> 1 / Math.max(1e-30, Math.sqrt(Vectors.dot(slopes[i], slopes[i]))));
    RealMatrix normal = MatrixUtils.createRealMatrix(SIZE, SIZE);
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < SIZE; j++) {
        normal.setEntry(
            i, j, i == j ? 1 + 1e-12 : Vectors.dot(slopes[i], slopes[j]) * scales[i] * scales[j]);
      }
    }
    RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(scales);
    return scale.multiply(new LUDecomposition(normal, 0).getSolver().getInverse()).multiply(scale);
  }

  private static Interval notNegative(double value, double half) {
    return new Interval(Math.max(0, value - half), value + half);
  }
}
