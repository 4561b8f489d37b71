package io.plantagent.solvers.search;

/**
 * A named limit on a value that the problem computes: at most zero, or zero for an equality.
 *
 * @param tolerance how far the limit may be missed and still count as held
 */
public record Constraint(String name, boolean equality, double tolerance) {
  public Constraint {
    if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new IllegalArgumentException(
          "the tolerance of " + name + " is " + tolerance + ": give zero or more");
    }
  }

  public static Constraint atMostZero(String name) {
    return new Constraint(name, false, 0);
  }

  public static Constraint zero(String name, double tolerance) {
    return new Constraint(name, true, tolerance);
  }

  /** How far a value breaks this limit; zero if it holds. */
  public double violation(double value) {
    double excess = (equality ? Math.abs(value) : value) - tolerance;
    return excess <= 0 ? 0 : excess;
  }
}
