package io.plantagent.solvers.cobalt.dynamic;

/**
 * How far the outlet's results have been from the estimate. Variances are of logarithms.
 *
 * @param ratio the mean of each squared surprise over the variance that the filter gave it
 * @param weight how many results that mean stands for
 * @param usualVariance the filter's own variance when a result arrives
 */
public record ResidualStatistics(double ratio, double weight, double usualVariance) {
  /** Until results show otherwise, the filter is taken to flatter itself. */
  static final ResidualStatistics CAUTIOUS = new ResidualStatistics(1.5, 4, 0);

  private static final double MOST_WEIGHT = 60;

  /** One odd result must not widen the margin for days. */
  private static final double LARGEST_RATIO = 9;

  ResidualStatistics with(double squaredSurprise, double variance, double varianceNow) {
    double heavier = Math.min(MOST_WEIGHT, weight + 1);
    double seen = Math.min(LARGEST_RATIO, squaredSurprise / variance);
    return new ResidualStatistics(ratio + (seen - ratio) / heavier, heavier, varianceNow);
  }

  /**
   * The variance of the true outlet around the estimate. The laboratory's own scatter is no part of
   * it, but it is never taken to be less than the filter says unless the results prove so.
   */
  double trueVariance(double varianceNow, double labError) {
    double usual = usualVariance == 0 ? varianceNow : Math.min(usualVariance, varianceNow * 2);
    double lab = labError * labError;
    double observed = ratio * (usual + lab);
    double overdue = Math.max(0, varianceNow - usual);
    return overdue + Math.min(observed, Math.max(usual, observed - lab));
  }
}
