package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The sampling distribution of active CMA-ES, with the rates of Hansen's "The CMA Evolution
 * Strategy".
 */
final class CmaDistribution {
  private static final double WORST_CONDITION = 1e15;

  private final int n;
  private final double[] weights;

  /** The weights of the worse half, whose directions are made less likely. */
  private final double[] penalties;

  private final double penaltySum;
  private final double mass;
  private final double pathRate;
  private final double stepRate;
  private final double rankOneRate;
  private final double rankManyRate;
  private final double[] mean;
  private final double[] path;
  private final double[] stepPath;

  /** Only the lower triangle is kept. */
  private final double[][] covariance;

  private final double[][] axes;
  private final double[] spreads;
  private double sigma;
  private int generation;
  private boolean degenerate;

  CmaDistribution(double[] mean, double sigma, int population) {
    this.mean = mean.clone();
    this.sigma = sigma;
    n = mean.length;
    double[] raw = new double[population];
    Arrays.setAll(raw, i -> Math.log((population + 1) / 2.0) - Math.log(i + 1));
    weights = normalised(Arrays.copyOf(raw, population / 2));
    mass = 1 / Vectors.dot(weights, weights);
    pathRate = (4 + mass / n) / (n + 4 + 2 * mass / n);
    stepRate = (mass + 2) / (n + mass + 5);
    rankOneRate = 2 / ((n + 1.3) * (n + 1.3) + mass);
    rankManyRate =
        Math.min(1 - rankOneRate, 2 * (mass - 1.75 + 1 / mass) / ((n + 2) * (n + 2) + mass));
    penalties = normalised(Arrays.copyOfRange(raw, population / 2, population));
    double penaltyMass = 1 / Vectors.dot(penalties, penalties);
    penaltySum =
        Math.min(
            Math.min(1 + rankOneRate / rankManyRate, 1 + 2 * penaltyMass / (mass + 2)),
            (1 - rankOneRate - rankManyRate) / (n * rankManyRate));
    path = new double[n];
    stepPath = new double[n];
    covariance = new double[n][];
    axes = new double[n][n];
    spreads = new double[n];
    for (int i = 0; i < n; i++) {
      covariance[i] = new double[i + 1];
      covariance[i][i] = 1;
      axes[i][i] = 1;
      spreads[i] = 1;
    }
  }

  double[] mean() {
    return mean.clone();
  }

  /** The standard deviation along the longest axis. */
  double reach() {
    return sigma * Arrays.stream(spreads).max().orElseThrow();
  }

  boolean degenerate() {
    return degenerate;
  }

  /** A random deviation from the mean, in units of sigma. */
  double[] draw(RandomGenerator random) {
    double[] deviation = new double[n];
    for (int i = 0; i < n; i++) {
      Vectors.addScaled(deviation, spreads[i] * random.nextGaussian(), axes[i]);
    }
    return deviation;
  }

  double[] at(double[] deviation) {
    double[] point = mean.clone();
    Vectors.addScaled(point, sigma, deviation);
    return point;
  }

  /** Moves toward a generation's deviations, which come best first. */
  void learn(double[][] ranked) {
    double[] shift = new double[n];
    for (int k = 0; k < weights.length; k++) {
      Vectors.addScaled(shift, weights[k], ranked[k]);
    }
    Vectors.addScaled(mean, sigma, shift);
    generation++;
    Vectors.scale(stepPath, 1 - stepRate);
    double gain = Math.sqrt(stepRate * (2 - stepRate) * mass);
    for (int i = 0; i < n; i++) {
      Vectors.addScaled(stepPath, gain * Vectors.dot(axes[i], shift) / spreads[i], axes[i]);
    }
    double pace = Vectors.length(stepPath) / (Math.sqrt(n) * (1 - 0.25 / n + 1 / (21.0 * n * n)));
    boolean steady =
        pace / Math.sqrt(1 - Math.pow(1 - stepRate, 2.0 * generation)) < 1.4 + 2.0 / (n + 1);
    Vectors.scale(path, 1 - pathRate);
    Vectors.addScaled(path, steady ? Math.sqrt(pathRate * (2 - pathRate) * mass) : 0, shift);
    learnShape(ranked, steady ? 0 : pathRate * (2 - pathRate));
    double damping = 1 + stepRate + 2 * Math.max(0, Math.sqrt((mass - 1) / (n + 1)) - 1);
    sigma *= Math.exp(Math.min(1, stepRate / damping * (pace - 1)));
    // The shape changes slowly, and decomposing it is the dearest step.
    if (generation % Math.max(1, (int) (0.05 / (rankOneRate + rankManyRate))) == 0) {
      decompose();
    }
  }

  private void learnShape(double[][] ranked, double missedPath) {
    double kept = 1 - rankOneRate * (1 - missedPath) - rankManyRate * (1 - penaltySum);
    for (double[] row : covariance) {
      Vectors.scale(row, kept);
    }
    stretch(path, rankOneRate);
    for (int k = 0; k < weights.length; k++) {
      stretch(ranked[k], rankManyRate * weights[k]);
    }
    for (int k = 0; k < penalties.length; k++) {
      double[] deviation = ranked[weights.length + k];
      double squaredLength = 0;
      for (int i = 0; i < n; i++) {
        squaredLength += Math.pow(Vectors.dot(axes[i], deviation) / spreads[i], 2);
      }
      stretch(deviation, -rankManyRate * penaltySum * penalties[k] * n / squaredLength);
    }
  }

  private void stretch(double[] direction, double weight) {
    for (int i = 0; i < n; i++) {
      Vectors.addScaled(covariance[i], weight * direction[i], direction);
    }
  }

  private static double[] normalised(double[] weights) {
    Vectors.scale(weights, 1 / Arrays.stream(weights).sum());
    return weights;
  }

  private void decompose() {
    double[][] whole = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        whole[i][j] = covariance[i][j];
        whole[j][i] = covariance[i][j];
      }
    }
    try {
      EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(whole, false));
      degenerate = !(eigen.getRealEigenvalue(n - 1) > eigen.getRealEigenvalue(0) / WORST_CONDITION);
      for (int i = 0; i < n && !degenerate; i++) {
        spreads[i] = Math.sqrt(eigen.getRealEigenvalue(i));
        axes[i] = eigen.getEigenvector(i).toArray();
      }
    } catch (MaxCountExceededException notConverging) {
      degenerate = true;
    }
  }
}
