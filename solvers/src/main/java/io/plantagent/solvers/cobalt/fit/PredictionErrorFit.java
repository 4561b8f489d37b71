package io.plantagent.solvers.cobalt.fit;

import io.plantagent.solvers.cobalt.CobaltModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The constants that make the filter's surprises least: Gauss-Newton, with the weights and the wild
 * samples decided afresh at each step. A point is each constant's move from its starting value, in
 * units of its {@link ModelConstant.Sort#doubt}.
 */
final class PredictionErrorFit {
  private static final int MOST_STEPS = 30;
  private static final int MOST_HALVINGS = 8;
  private static final double LONGEST_STEP = 0.5;
  private static final double NUDGE = 1e-6;
  private static final double WILD_DEVIATIONS = 4;

  /** A step that gains less than this in chi-squared is far inside every interval. */
  private static final double SETTLED = 0.02;

  private static final double LARGEST_ERROR = 1;

  private final CobaltModel start;
  private final List<ModelConstant> free;
  private final double[] leastErrors;
  private final double[] errors;
  private RealVector point;
  private RealMatrix covariance;

  /** No series is trusted beyond its {@code leastErrors}, however smooth it is. */
  PredictionErrorFit(CobaltModel start, List<ModelConstant> free, double[] leastErrors) {
    this.start = start;
    this.free = free;
    this.leastErrors = leastErrors;
    this.errors = leastErrors.clone();
    this.point = new ArrayRealVector(free.size());
    this.covariance = MatrixUtils.createRealIdentityMatrix(free.size());
  }

  CobaltModel model() {
    return modelAt(point);
  }

  double[] errors() {
    return errors.clone();
  }

  /** The standard error of a free constant, on the scale on which it is fitted. */
  double standardError(ModelConstant constant) {
    int i = free.indexOf(constant);
    return Math.sqrt(covariance.getEntry(i, i)) * constant.sort().doubt;
  }

  /** Goes on from where it stands, and says whether it settled. */
  boolean fit(CalibrationData data) {
    for (int step = 0; step < MOST_STEPS; step++) {
      FilterPass ungated = new FilterPass(model(), data, errors, (n, series, z) -> true);
      Arrays.setAll(
          errors,
          s -> Math.min(LARGEST_ERROR, Math.max(leastErrors[s], errors[s] * ungated.scatter(s))));
      if (improve(data, gated(data)) < SETTLED && step > 1) {
        return true;
      }
    }
    return false;
  }

  /** Two wild samples running are a change in the plant, so the second is taken. */
  FilterPass gated(CalibrationData data) {
    boolean[] lastWild = new boolean[errors.length];
    return new FilterPass(
        model(),
        data,
        errors,
        (n, series, z) -> {
          lastWild[series] = Math.abs(z) > WILD_DEVIATIONS && !lastWild[series];
          return !lastWild[series];
        });
  }

  /** But for a constant. A wild sample counts as only just wild. */
  double logLikelihood(CalibrationData data) {
    FilterPass pass = gated(data);
    return IntStream.range(0, pass.series.length)
        .mapToDouble(
            n ->
                -Math.pow(Math.min(WILD_DEVIATIONS, Math.abs(pass.standardised(n))), 2) / 2
                    - Math.log(pass.deviations[n]))
        .sum();
  }

  /** Takes one step, and returns what it gained. */
  private double improve(CalibrationData data, FilterPass here) {
    double[] redundancy = IntStream.range(0, errors.length).mapToDouble(here::redundancy).toArray();
    double[] weights = new double[here.series.length];
    Arrays.setAll(
        weights,
        n ->
            here.taken[n]
                ? 1
                    / (here.deviations[n]
                        * Math.sqrt(redundancy[here.series[n]])
                        * Math.max(1, Math.abs(here.standardised(n)) / WILD_DEVIATIONS))
                : 0);
    RealVector residuals = weighted(here, weights);
    RealMatrix slopes = MatrixUtils.createRealMatrix(free.size(), weights.length);
    for (int i = 0; i < free.size(); i++) {
      RealVector nudged = point.copy();
      nudged.addToEntry(i, NUDGE);
      slopes.setRowVector(
          i, weighted(again(nudged, data, here), weights).subtract(residuals).mapDivide(NUDGE));
    }
    RealMatrix curvature =
        slopes.multiply(slopes.transpose()).add(MatrixUtils.createRealIdentityMatrix(free.size()));
    covariance = new LUDecomposition(curvature).getSolver().getInverse();
    RealVector step = covariance.operate(slopes.operate(residuals).add(point));
    step = step.mapDivide(Math.max(1, step.getLInfNorm() / LONGEST_STEP));
    double cost = residuals.dotProduct(residuals) + point.dotProduct(point);
    for (int halving = 0; halving < MOST_HALVINGS && !step.isNaN(); halving++) {
      RealVector next = point.subtract(step.mapDivide(1 << halving));
      RealVector left = weighted(again(next, data, here), weights);
      double gain = cost - left.dotProduct(left) - next.dotProduct(next);
      if (gain > 0) {
        point = next;
        return gain;
      }
    }
    return 0;
  }

  private FilterPass again(RealVector at, CalibrationData data, FilterPass like) {
    return new FilterPass(modelAt(at), data, errors, (n, series, z) -> like.taken[n]);
  }

  private static RealVector weighted(FilterPass pass, double[] weights) {
    return new ArrayRealVector(pass.surprises).ebeMultiply(new ArrayRealVector(weights, false));
  }

  private CobaltModel modelAt(RealVector at) {
    CobaltModel model = start;
    for (int i = 0; i < free.size(); i++) {
      model = free.get(i).movedIn(model, at.getEntry(i) * free.get(i).sort().doubt);
    }
    return model;
  }
}
