package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming: the fast way to the bottom of a smooth basin, along whatever
 * equalities, inequalities and ends of ranges bind there.
 */
final class SqpLocalSearch {
  private static final int MAX_HALVINGS = 30;
  private static final double SETTLED = 1e-14;

  /**
   * How far inside an inequality to aim, in widths of the box, so that rounding cannot break it.
   */
  private static final double MARGIN = 1e-13;

  /** The shares of a violation that a step tries to mend, until the linearised limits agree. */
  private static final double[] MENDING = {1, 0.5, 0.1, 0.01, 0};

  private final UnitScaledSearch scaled;
  private final List<Constraint> constraints;
  private final double[] multipliers;
  private final double[] penalties;
  private Candidate current;
  private Candidate best;

  private SqpLocalSearch(UnitScaledSearch scaled, Candidate start) {
    this.scaled = scaled;
    constraints = scaled.constraints();
    multipliers = new double[constraints.size()];
    penalties = new double[constraints.size()];
    current = start;
    best = start;
  }

  /** The best point on the way down from a start, stopping near a given count of evaluations. */
  static Candidate from(UnitScaledSearch scaled, Candidate start, long until) {
    return start.defined() ? new SqpLocalSearch(scaled, start).descend(until) : start;
  }

  private Candidate descend(long until) {
    FiniteDifferenceGradients gradients = new FiniteDifferenceGradients(scaled, current);
    double steepness = Vectors.length(gradients.objective);
    // The first step is a tenth of the box.
    BfgsHessian hessian = new BfgsHessian(scaled.dimension(), steepness > 0 ? 10 * steepness : 1);
    for (int i = 0; i < 50 + 15 * scaled.dimension() && scaled.evaluations() < until; i++) {
      double[] white = quadraticStep(gradients, hessian);
      if (white == null) {
        break;
      }
      double taken = advance(hessian.step(white));
      if (taken == 0) {
        break;
      }
      FiniteDifferenceGradients next = new FiniteDifferenceGradients(scaled, current);
      double[] change = next.lagrangian(multipliers);
      Vectors.addScaled(change, -1, gradients.lagrangian(multipliers));
      Vectors.scale(white, taken);
      hessian.update(white, change);
      gradients = next;
    }
    if (!current.feasible()) {
      keep(scaled.evaluate(scaled.shares(current)));
    }
    return best;
  }

  /** The whitened step to the minimum of the quadratic model, if its limits can be met. */
  private double @Nullable [] quadraticStep(
      FiniteDifferenceGradients gradients, BfgsHessian hessian) {
    // Every limit has two rows, for its upper and its lower side. An inequality's second is empty.
    int count = constraints.size();
    double[][] normals = new double[2 * (count + scaled.dimension())][];
    double[] limits = new double[normals.length];
    for (int k = 0; k < count + scaled.dimension(); k++) {
      normals[2 * k] =
          k < count ? hessian.whitened(gradients.constraints[k]) : hessian.axis(k - count);
      normals[2 * k + 1] = normals[2 * k].clone();
      Vectors.scale(normals[2 * k + 1], k >= count || constraints.get(k).equality() ? -1 : 0);
      if (k >= count) {
        limits[2 * k + 1] = scaled.share(current, k - count);
        limits[2 * k] = 1 - limits[2 * k + 1];
      }
    }
    double[] downhill = hessian.whitened(gradients.objective);
    Vectors.scale(downhill, -1);
    for (double mended : MENDING) {
      for (int k = 0; k < count; k++) {
        setLimits(limits, k, mended, Vectors.length(gradients.constraints[k]));
      }
      ActiveSetProjection projection = new ActiveSetProjection(downhill, normals, limits);
      if (projection.solve()) {
        learnPrices(projection);
        return projection.point();
      }
    }
    return null;
  }

  private void setLimits(double[] limits, int k, double mended, double steepness) {
    Constraint constraint = constraints.get(k);
    double value = current.constraint(k);
    if (constraint.equality()) {
      // A sliver of width lets equalities that repeat each other agree.
      limits[2 * k] = -mended * value + constraint.tolerance() / 100;
      limits[2 * k + 1] = mended * value + constraint.tolerance() / 100;
    } else {
      double excess = value + Math.max(0, MARGIN * steepness - constraint.tolerance());
      limits[2 * k] = excess > 0 ? -mended * excess : -excess;
    }
  }

  private void learnPrices(ActiveSetProjection projection) {
    for (int k = 0; k < multipliers.length; k++) {
      multipliers[k] = projection.multiplier(2 * k) - projection.multiplier(2 * k + 1);
      double needed = 1.5 * Math.abs(multipliers[k]);
      penalties[k] = Math.max(needed, (penalties[k] + needed) / 2);
    }
  }

  /** Moves as much of a step as lowers the merit, and says how much; 0 if none does. */
  private double advance(double[] step) {
    double[] from = scaled.shares(current);
    double merit = merit(current);
    double length = Vectors.length(step);
    double share = 1;
    for (int i = 0; i < MAX_HALVINGS && share * length > SETTLED; i++, share /= 2) {
      double[] to = new double[from.length];
      for (int axis = 0; axis < to.length; axis++) {
        double value = from[axis] + share * step[axis];
        to[axis] = value < SETTLED ? 0 : value > 1 - SETTLED ? 1 : value;
      }
      Candidate next = scaled.evaluateUnrepaired(to);
      keep(next);
      if (next.defined() && merit(next) < merit) {
        current = next;
        return share;
      }
    }
    return 0;
  }

  private double merit(Candidate candidate) {
    double merit = candidate.objective();
    for (int k = 0; k < penalties.length; k++) {
      double value = candidate.constraint(k);
      merit +=
          penalties[k] * (constraints.get(k).equality() ? Math.abs(value) : Math.max(0, value));
    }
    return merit;
  }

  private void keep(Candidate candidate) {
    if (candidate.beats(best)) {
      best = candidate;
    }
  }
}
