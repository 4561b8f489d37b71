package io.plantagent.solvers.search;

import java.util.Optional;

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

  /** What this range and another have in common, if anything. */
  public Optional<Interval> overlap(Interval other) {
    double from = Math.max(low, other.low);
    double to = Math.min(high, other.high);
    return from <= to ? Optional.of(new Interval(from, to)) : Optional.empty();
  }

  @Override
  public String toString() {
    return "[" + low + ", " + high + "]";
  }
}
