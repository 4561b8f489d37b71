package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Problem;

/** Puts l1, l2 and the dead time to a named algorithm, and takes its answer as it is. */
final class NamedAlgorithmFit {
  private NamedAlgorithmFit() {}

  static FurnaceModel lags(History history, Algorithm algorithm, EvaluationBudget budget) {
    Box box = SearchCoordinates.boxFor(history);
    LinearParameterFit linearFit = new LinearParameterFit(history);
    double[] residuals = new double[history.size()];
    Problem problem =
        Problem.minimize(
            Box.cube(3, 0, 1),
            shares -> Math.sqrt(linearFit.fit(decode(box, shares), residuals) / residuals.length));
    return decode(box, budget.spendOn(algorithm, problem).best().point());
  }

  /**
   * The mean delay, l2 + dead time, is what a record fixes best. Searching it and its split keeps
   * the valleys along the axes, which is how these algorithms step.
   */
  private static FurnaceModel decode(Box box, double[] shares) {
    double delay = Math.exp(box.at(SearchCoordinates.LAG, shares[0]));
    double early = 0.99 * shares[1];
    // A short second lag shows only by its square, which would leave a plateau at first order.
    double lagShare = Math.sqrt(shares[2]);
    double l2 = delay * (1 - early * (1 - lagShare));
    double lead = delay * early * lagShare;
    return new FurnaceModel(1, lead * l2 / (1 - early), l2, delay - l2);
  }
}
