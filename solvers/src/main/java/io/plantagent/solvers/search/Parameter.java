package io.plantagent.solvers.search;

/** One of an algorithm's settings, with its value and the range it may take. */
public record Parameter(String name, double value, Interval range, boolean whole, String meaning) {
  public Parameter {
    if (!range.contains(value) || (whole && value != Math.rint(value))) {
      throw new IllegalArgumentException(
          "%s cannot be %s: give a %s from %s to %s"
              .formatted(
                  name,
                  plain(value),
                  whole ? "whole number" : "number",
                  plain(range.low()),
                  plain(range.high())));
    }
  }

  public static Parameter number(
      String name, double value, double low, double high, String meaning) {
    return new Parameter(name, value, new Interval(low, high), false, meaning);
  }

  public static Parameter count(String name, int value, int low, int high, String meaning) {
    return new Parameter(name, value, new Interval(low, high), true, meaning);
  }

  Parameter withValue(double other) {
    return new Parameter(name, other, range, whole, meaning);
  }

  private static String plain(double number) {
    return number == (long) number ? Long.toString((long) number) : Double.toString(number);
  }
}
