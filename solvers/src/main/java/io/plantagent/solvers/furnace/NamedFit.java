package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Problem;

/** Puts l1, l2 and the dead time to a named algorithm, and takes its answer as it is. */
final class NamedFit {
  private NamedFit() {}

  static FurnaceModel lags(History history, Algorithm algorithm, Effort effort) {
    Box box = Coordinates.boxFor(history);
    Regression regression = new Regression(history);
    double[] residuals = new double[history.size()];
    Problem problem =
        Problem.minimize(
            Box.cube(3, 0, 1),
            shares -> Math.sqrt(regression.fit(decode(box, shares), residuals) / residuals.length));
    return decode(box, effort.spendOn(algorithm, problem).best().point());
  }

  /**
   * The mean delay, l2 + dead time, is what a record fixes best. Searching it and its split keeps
   * the valleys along the axes, which is how these algorithms step.
   */
  private static FurnaceModel decode(Box box, double[] shares) {
    double delay = Math.exp(box.at(Coordinates.LAG, shares[0]));
    double early = 0.99 * shares[1];
    // A short second lag shows only by its square, which would leave a plateau at first order.
    double lagShare = Math.sqrt(shares[2]);
    double l2 = delay * (1 - early * (1 - lagShare));
    double lead = delay * early * lagShare;
    return new FurnaceModel(1, lead * l2 / (1 - early), l2, delay - l2);
  }
}
