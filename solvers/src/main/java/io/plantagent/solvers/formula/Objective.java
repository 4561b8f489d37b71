package io.plantagent.solvers.formula;

/** A formula to make as small, or as large, as possible. */
public record Objective(Formula formula, boolean maximized) {
  public static Objective minimize(String formula) {
    return new Objective(Formula.parse(formula), false);
  }

  public static Objective maximize(String formula) {
    return new Objective(Formula.parse(formula), true);
  }

  /** Turns a value as written into one to minimize, and back. */
  double oriented(double value) {
    return maximized ? 0 - value : value;
  }
}
