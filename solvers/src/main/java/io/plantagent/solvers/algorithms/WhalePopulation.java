package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Whales, each guided by the nearest whale that is better than itself. */
final class WhalePopulation {
  static final Parameter WHALES = Parameter.count("whales", 50, 2, 10_000, "size of the pod");
  static final Parameter ITERATIONS =
      Parameter.count("iterations", 20_000, 1, 2_000_000_000, "length of the run");
  static final Parameter INTENSITY =
      Parameter.number(
          "intensity", 2, 0, 10, "rho0, the longest move as a multiple of the way to the guide");

  private final Search search;
  private final Candidate[] whales;

  // Finding guides is nearly all of the work, so what it reads is kept in flat arrays.
  private final double[][] shares;
  private final double[] objectives;
  private final double[] violations;
  private final double[] squaredDistances;

  WhalePopulation(Search search, Candidate[] whales) {
    this.search = search;
    this.whales = whales;
    // Axes are summed in pairs, so an odd one out is paired with zeros.
    shares = new double[(search.box().dimension() + 1) / 2 * 2][whales.length];
    objectives = new double[whales.length];
    violations = new double[whales.length];
    squaredDistances = new double[whales.length];
    for (int i = 0; i < whales.length; i++) {
      replace(i, whales[i]);
    }
  }

  int size() {
    return whales.length;
  }

  Candidate whale(int index) {
    return whales[index];
  }

  void replace(int index, Candidate whale) {
    whales[index] = whale;
    objectives[index] = whale.objective();
    violations[index] = whale.violation();
    for (int axis = 0; axis < search.box().dimension(); axis++) {
      shares[axis][index] = search.box().share(axis, whale.x(axis));
    }
  }

  @Nullable Candidate guide(int index) {
    double[] squared = squaredDistances;
    Arrays.fill(squared, 0);
    for (int axis = 0; axis < shares.length; axis += 2) {
      double[] a = shares[axis];
      double[] b = shares[axis + 1];
      double ownA = a[index];
      double ownB = b[index];
      for (int j = 0; j < squared.length; j++) {
        squared[j] = squared[j] + (a[j] - ownA) * (a[j] - ownA) + (b[j] - ownB) * (b[j] - ownB);
      }
    }
    double objective = objectives[index];
    double violation = violations[index];
    int guide = -1;
    double nearest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < squared.length; j++) {
      if (squared[j] < nearest
          && (violations[j] == violation ? objectives[j] < objective : violations[j] < violation)) {
        nearest = squared[j];
        guide = j;
      }
    }
    return guide < 0 ? null : whales[guide];
  }

  /** Equation 1: each coordinate moves by its own random multiple, up to a reach, of its gap. */
  Candidate toward(Candidate own, Candidate guide, double reach) {
    double[] point = own.point();
    for (int i = 0; i < point.length; i++) {
      point[i] += reach * search.random().nextDouble() * (guide.x(i) - point[i]);
    }
    return search.evaluate(point);
  }
}
