package io.plantagent.solvers.search;

import java.util.List;
import java.util.function.IntFunction;

/** A closed range of finite numbers. It may be a single point. */
public record Interval(double low, double high) {
  public Interval {
    if (!Double.isFinite(high - low)) {
      throw new IllegalArgumentException(
          "the range [" + low + ", " + high + "] is not finite: give two ordinary numbers");
    }
    if (low > high) {
      throw new IllegalArgumentException(
          "the range [" + low + ", " + high + "] is reversed: put the lower number first");
    }
  }

  public double width() {
    return high - low;
  }

  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  /**
   * Checks that a problem has narrowed each range of its model, and widened none.
   *
   * @param name gives the name of the variable at an index
   */
  public static void requireWithin(
      List<Interval> narrowed, List<Interval> own, IntFunction<String> name) {
    if (narrowed.size() != own.size()) {
      throw new IllegalArgumentException(
          "there are %d ranges: give the %d that the model has"
              .formatted(narrowed.size(), own.size()));
    }
    for (int i = 0; i < own.size(); i++) {
      if (!own.get(i).contains(narrowed.get(i).low) || !own.get(i).contains(narrowed.get(i).high)) {
        throw new IllegalArgumentException(
            "the range %s of %s leaves the model's %s: use their overlap"
                .formatted(narrowed.get(i), name.apply(i), own.get(i)));
      }
    }
  }

  @Override
  public String toString() {
    return "[" + low + ", " + high + "]";
  }
}
