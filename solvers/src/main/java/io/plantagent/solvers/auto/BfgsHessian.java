package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;

/** A damped BFGS estimate of a Hessian, held as a factor J of its inverse J·Jᵀ. */
final class BfgsHessian {
  /** The rows of J, which are also the box's normals after the change of variables. */
  private final double[][] factor;

  BfgsHessian(int dimension, double initial) {
    factor = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      factor[i][i] = 1 / Math.sqrt(initial);
    }
  }

  double[] axis(int index) {
    return factor[index];
  }

  /** A gradient, in the coordinates in which the curvature is 1 everywhere. */
  double[] whitened(double[] gradient) {
    double[] result = new double[gradient.length];
    for (int i = 0; i < result.length; i++) {
      Vectors.addScaled(result, gradient[i], factor[i]);
    }
    return result;
  }

  /** A step given in those coordinates, in the original ones. */
  double[] step(double[] white) {
    double[] result = new double[white.length];
    Arrays.setAll(result, i -> Vectors.dot(factor[i], white));
    return result;
  }

  /** Learns from a step, given whitened, and the change of gradient along it. */
  void update(double[] whiteStep, double[] gradientChange) {
    double[] change = whitened(gradientChange);
    double expected = Vectors.dot(whiteStep, whiteStep);
    double found = Vectors.dot(whiteStep, change);
    if (found < 0.2 * expected) {
      // Powell's damping keeps the estimate positive definite.
      double kept = 0.8 * expected / (expected - found);
      Vectors.scale(change, kept);
      Vectors.addScaled(change, 1 - kept, whiteStep);
      found = 0.2 * expected;
    }
    Vectors.scale(change, -1 / found);
    Vectors.addScaled(change, 1 / Math.sqrt(found * expected), whiteStep);
    if (Double.isFinite(Vectors.length(change))) {
      for (double[] row : factor) {
        Vectors.addScaled(row, Vectors.dot(row, whiteStep), change);
      }
    }
  }
}
