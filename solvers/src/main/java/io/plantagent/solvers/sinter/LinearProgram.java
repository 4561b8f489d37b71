package io.plantagent.solvers.sinter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;

/** One linear programme over shares that add up to 1, solved by ojAlgo and then checked. */
final class LinearProgram {
  /** How far a row may be broken, in its scaled units. */
  static final double SLACK = 1e-7;

  /** The largest cost, which puts ojAlgo's absolute tolerance on costs near rounding. */
  private static final double COST_SCALE = 1e4;

  private static final int MOST_PIVOTS = 20_000;

  /** A stretch of one material's share, at one cost. */
  private record Column(int material, double low, double high, double cost) {}

  private final int size;
  private final List<Column> columns = new ArrayList<>();
  private boolean crossed;

  private LinearProgram(int size) {
    this.size = size;
  }

  static LinearProgram linear(double[] costs, double[] lower, double[] upper) {
    LinearProgram program = new LinearProgram(costs.length);
    for (int i = 0; i < costs.length; i++) {
      program.add(i, lower[i], upper[i], costs[i]);
    }
    return program;
  }

  /** Each share is a free stretch up to its mark, and a costly one beyond. */
  static LinearProgram of(BlendObjective.Excess objective, double[] lower, double[] upper) {
    LinearProgram program = new LinearProgram(lower.length);
    for (int i = 0; i < lower.length; i++) {
      double knee = Math.min(upper[i], Math.max(lower[i], objective.marks()[i]));
      program.add(i, lower[i], knee, 0);
      program.add(i, 0, upper[i] - knee, objective.weights()[i]);
    }
    return program;
  }

  private void add(int material, double low, double high, double cost) {
    crossed |= low > high + 1e-12;
    if (high > 0) {
      columns.add(new Column(material, Math.min(low, high), high, cost));
    }
  }

  /**
   * The best shares, or null if there are none.
   *
   * @throws ArithmeticException if ojAlgo can settle it in neither of its two forms
   */
  double @Nullable [] solve(List<LinearConstraint> rows) {
    if (crossed || columns.isEmpty()) {
      return null;
    }
    int claimed = 0;
    for (boolean sparse : new boolean[] {false, true}) {
      Optimisation.Options options = new Optimisation.Options();
      options.sparse = sparse;
      options.iterations_abort = MOST_PIVOTS;
      Optimisation.Result result = builder(rows).build(options).solve();
      if (result.getState() == Optimisation.State.INFEASIBLE) {
        return null;
      }
      if (result.getState().isOptimal()) {
        double[] shares = shares(result);
        if (holds(shares, rows)) {
          return shares;
        }
        claimed++;
      }
    }
    // ojAlgo calls a programme optimal if the row that it cannot mend is broken only by a hair.
    if (claimed == 2) {
      return null;
    }
    throw new ArithmeticException("the linear programme is too ill-conditioned to solve");
  }

  private LinearSolver.Builder builder(List<LinearConstraint> rows) {
    int width = columns.size();
    double largest = Double.MIN_NORMAL * COST_SCALE;
    for (Column column : columns) {
      largest = Math.max(largest, Math.abs(column.cost));
    }
    double[] costs = new double[width];
    double[] low = new double[width];
    double[] high = new double[width];
    for (int j = 0; j < width; j++) {
      costs[j] = columns.get(j).cost / largest * COST_SCALE;
      low[j] = columns.get(j).low;
      high[j] = columns.get(j).high;
    }
    double[] whole = new double[width];
    Arrays.fill(whole, LinearConstraint.SCALE);
    LinearSolver.Builder builder =
        LinearSolver.newBuilder(costs).equality(LinearConstraint.SCALE, whole);
    if (!rows.isEmpty()) {
      Mutate2D body =
          builder.inequalities(rows.stream().mapToDouble(LinearConstraint::most).toArray());
      for (int r = 0; r < rows.size(); r++) {
        double[] weights = rows.get(r).weights();
        for (int j = 0; j < width; j++) {
          double weight = weights[columns.get(j).material];
          if (weight != 0) {
            body.set(r, j, weight);
          }
        }
      }
    }
    return builder.lower(low).upper(high);
  }

  private double[] shares(Optimisation.Result result) {
    double[] shares = new double[size];
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      double share = Math.max(column.low, Math.min(column.high, result.doubleValue(j)));
      shares[column.material] += share < FeasibleRegion.DUST / 10 && column.low == 0 ? 0 : share;
    }
    return shares;
  }

  private static boolean holds(double[] shares, List<LinearConstraint> rows) {
    for (LinearConstraint row : rows) {
      if (!(row.excess(shares) <= SLACK)) {
        return false;
      }
    }
    return Math.abs(Arrays.stream(shares).sum() - 1) <= SLACK / LinearConstraint.SCALE;
  }
}
