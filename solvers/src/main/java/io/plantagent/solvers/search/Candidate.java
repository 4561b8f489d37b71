package io.plantagent.solvers.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;

/**
 * An evaluated point. Where the problem is undefined, every value and the violation are positive
 * infinity, so no comparison ever meets a NaN.
 */
public final class Candidate {
  /** Less violation first, then a lower first objective. */
  public static final Comparator<Candidate> BEST_FIRST =
      (a, b) -> a.beats(b) ? -1 : b.beats(a) ? 1 : 0;

  private final double[] point;
  private final double[] values;
  private final int objectives;
  private final double objective;
  private final double violation;

  Candidate(double[] point, double[] values, int objectives, double violation) {
    this.point = point;
    this.values = values;
    this.objectives = objectives;
    this.objective = values[0];
    this.violation = violation;
  }

  public double x(int variable) {
    return point[variable];
  }

  /** A copy of the point. */
  public double[] point() {
    return point.clone();
  }

  /** The first objective. */
  public double objective() {
    return objective;
  }

  public double objective(int index) {
    return values[Objects.checkIndex(index, objectives)];
  }

  /** The signed value that a constraint limits. */
  public double constraint(int index) {
    return values[objectives + index];
  }

  /** How far the constraints are broken, summed. */
  public double violation() {
    return violation;
  }

  public boolean feasible() {
    return violation == 0;
  }

  public boolean defined() {
    return objective != Double.POSITIVE_INFINITY;
  }

  /** Whether this breaks the constraints less, or as little and has a lower first objective. */
  public boolean beats(Candidate other) {
    return violation == other.violation ? objective < other.objective : violation < other.violation;
  }

  /**
   * Whether this breaks the constraints less, or both are feasible and this is better all round.
   */
  public boolean dominates(Candidate other) {
    if (violation != 0 || other.violation != 0) {
      return violation < other.violation;
    }
    double second = values[objectives - 1];
    double otherSecond = other.values[objectives - 1];
    return objective <= other.objective
        && second <= otherSecond
        && (objective < other.objective || second < otherSecond);
  }

  @Override
  public String toString() {
    return Arrays.toString(point) + " -> " + Arrays.toString(values);
  }
}
