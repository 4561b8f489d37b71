package io.plantagent.solvers.cobalt;

/** Checks on the numbers of a model, with messages for its user. */
final class ArgumentChecks {
  private ArgumentChecks() {}

  static void finite(String name, double value) {
    check(Double.isFinite(value), name, value, "an ordinary number");
  }

  static void positive(String name, double value) {
    check(Double.isFinite(value) && value > 0, name, value, "a number above zero");
  }

  static void check(boolean holds, String name, double value, String wanted) {
    if (!holds) {
      throw new IllegalArgumentException(name + " cannot be " + value + ": give " + wanted);
    }
  }
}
