package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;

/**
 * Levenberg-Marquardt inside a box. Commons Math's has no bounds, on which first-order plants lie,
 * and keeps an object for each row of the Jacobian.
 */
final class LevenbergMarquardt {
  private static final int SIZE = 3;
  private static final double NUDGE = 1e-6;

  private final LinearParameterFit linearFit;
  private final Box box;
  private final EvaluationBudget budget;
  private final double[][] slopes;
  private double[] residuals;
  private double[] scratch;

  LevenbergMarquardt(History history, Box box, EvaluationBudget budget) {
    this.linearFit = new LinearParameterFit(history);
    this.box = box;
    this.budget = budget;
    slopes = new double[SIZE][linearFit.size()];
    residuals = new double[linearFit.size()];
    scratch = new double[linearFit.size()];
  }

  FitCandidate evaluate(double[] point) {
    return evaluate(point, scratch);
  }

  /** Descends until a step gains less than a share {@code enough} of the squares. */
  FitCandidate descend(double[] start, double enough, int mostSteps, boolean firstOrder) {
    FitCandidate best = evaluate(start, residuals);
    double damping = 1e-3;
    for (int step = 0;
        step < mostSteps && best.squares > 0 && differentiate(best, firstOrder);
        step++) {
      double[][] normal = normalEquations(best.point);
      FitCandidate next = best;
      for (int tries = 0; tries < 10 && next.squares >= best.squares; tries++) {
        next = evaluate(stepFrom(best.point, normal, damping), scratch);
        damping =
            next.squares < best.squares
                ? Math.max(1e-12, damping / 8)
                : Math.max(1e-7, damping * 6);
      }
      if (next.squares >= best.squares) {
        break;
      }
      double[] spare = residuals;
      residuals = scratch;
      scratch = spare;
      double gained = 1 - next.squares / best.squares;
      best = next;
      if (gained < enough) {
        break;
      }
    }
    return best;
  }

  private FitCandidate evaluate(double[] point, double[] into) {
    double[] inside = new double[SIZE];
    Arrays.setAll(inside, i -> box.clamp(i, point[i]));
    return new FitCandidate(
        inside,
        budget.take()
            ? linearFit.fit(SearchCoordinates.lags(inside), into)
            : Double.POSITIVE_INFINITY);
  }

  /** False if the evaluations have run out. */
  private boolean differentiate(FitCandidate at, boolean firstOrder) {
    for (int i = 0; i < SIZE; i++) {
      double[] slope = slopes[i];
      if (firstOrder && i == SearchCoordinates.SHAPE) {
        Arrays.fill(slope, 0);
        continue;
      }
      if (!budget.take()) {
        return false;
      }
      double nudge =
          i == SearchCoordinates.DEAD_TIME ? NUDGE * SearchCoordinates.pace(at.point) : NUDGE;
      double[] nudged = at.point.clone();
      nudged[i] += nudge;
      linearFit.fit(SearchCoordinates.lags(nudged), slope);
      for (int row = 0; row < slope.length; row++) {
        slope[row] = (slope[row] - residuals[row]) / nudge;
      }
    }
    return true;
  }

  /** JᵀJ with −Jᵀr as a last column. A coordinate that presses on a bound is left at zero. */
  private double[][] normalEquations(double[] point) {
    double[][] normal = new double[SIZE][SIZE + 1];
    for (int i = 0; i < SIZE; i++) {
      double downhill = -Vectors.dot(slopes[i], residuals);
      if (point[i] != (downhill < 0 ? box.low(i) : box.high(i))) {
        normal[i][SIZE] = downhill;
        for (int j = 0; j <= i; j++) {
          normal[i][j] = j == i || normal[j][j] > 0 ? Vectors.dot(slopes[i], slopes[j]) : 0;
          normal[j][i] = normal[i][j];
        }
      }
    }
    return normal;
  }

  /** A coordinate that would leave the box stops at its side, and the rest are solved again. */
  private double[] stepFrom(double[] point, double[][] normal, double damping) {
    double[] fixed = {Double.NaN, Double.NaN, Double.NaN};
    while (true) {
      double[] move = solve(normal, damping, fixed);
      double[] next = new double[SIZE];
      boolean inside = true;
      for (int i = 0; i < SIZE; i++) {
        next[i] = box.clamp(i, point[i] + move[i]);
        if (Double.isNaN(fixed[i]) && next[i] != point[i] + move[i]) {
          fixed[i] = next[i] - point[i];
          inside = false;
        }
      }
      if (inside) {
        return next;
      }
    }
  }

  private static double[] solve(double[][] normal, double damping, double[] fixed) {
    double[][] rows = new double[SIZE][];
    for (int i = 0; i < SIZE; i++) {
      boolean moves = Double.isNaN(fixed[i]) && normal[i][i] > 0;
      rows[i] = moves ? normal[i].clone() : new double[SIZE + 1];
      rows[i][i] = moves ? normal[i][i] * (1 + damping) : 1;
      if (!Double.isNaN(fixed[i])) {
        rows[i][SIZE] = fixed[i];
      }
    }
    for (int pivot = 0; pivot < SIZE; pivot++) {
      for (int row = 0; row < SIZE; row++) {
        double share = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
        for (int column = pivot; column <= SIZE; column++) {
          rows[row][column] -= share * rows[pivot][column];
        }
      }
    }
    double[] move = new double[SIZE];
    Arrays.setAll(move, i -> rows[i][SIZE] / rows[i][i]);
    return move;
  }
}
