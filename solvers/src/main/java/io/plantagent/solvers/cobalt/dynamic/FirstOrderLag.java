package io.plantagent.solvers.cobalt.dynamic;

/**
 * A first-order lag over one stretch of time.
 *
 * @param keptAtEnd the share of the gap to the goal that is left at the end
 * @param keptOnAverage the same, averaged over the stretch
 */
public record FirstOrderLag(double keptAtEnd, double keptOnAverage) {

  public static FirstOrderLag over(double hours, double lagHours) {
    if (lagHours == 0) {
      return new FirstOrderLag(0, 0);
    }
    double closed = -Math.expm1(-hours / lagHours);
    return new FirstOrderLag(1 - closed, hours == 0 ? 1 : closed * lagHours / hours);
  }

  public double end(double from, double goal) {
    return goal + (from - goal) * keptAtEnd;
  }

  public double mean(double from, double goal) {
    return goal + (from - goal) * keptOnAverage;
  }
}
