package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Vectors;

/** The gradients of the objective and of each constraint at a point, by central differences. */
final class FiniteDifferenceGradients {
  private static final double STEP = 1e-6;
  private static final double LEAST_MAGNITUDE = 1e-3;

  final double[] objective;
  final double[][] constraints;

  FiniteDifferenceGradients(UnitScaledSearch scaled, Candidate at) {
    objective = new double[scaled.dimension()];
    constraints = new double[scaled.constraints().size()][scaled.dimension()];
    double[] shares = scaled.shares(at);
    for (int i = 0; i < shares.length; i++) {
      // A range may be far wider than the value that matters in it.
      double step = STEP * Math.max(LEAST_MAGNITUDE, Math.min(1, scaled.magnitude(at, i)));
      Candidate above = neighbour(scaled, at, shares, i, step);
      Candidate below = neighbour(scaled, at, shares, i, -step);
      double span = scaled.share(above, i) - scaled.share(below, i);
      if (span > 0) {
        objective[i] = (above.objective() - below.objective()) / span;
        for (int k = 0; k < constraints.length; k++) {
          constraints[k][i] = (above.constraint(k) - below.constraint(k)) / span;
        }
      }
    }
  }

  double[] lagrangian(double[] multipliers) {
    double[] sum = objective.clone();
    for (int k = 0; k < constraints.length; k++) {
      Vectors.addScaled(sum, multipliers[k], constraints[k]);
    }
    return sum;
  }

  /** The point a step along one axis; the point itself at an edge of the box or of the domain. */
  private static Candidate neighbour(
      UnitScaledSearch scaled, Candidate at, double[] shares, int axis, double step) {
    if (shares[axis] == (step > 0 ? 1 : 0)) {
      return at;
    }
    double[] moved = shares.clone();
    moved[axis] += step;
    Candidate neighbour = scaled.evaluateUnrepaired(moved);
    return neighbour.defined() ? neighbour : at;
  }
}
