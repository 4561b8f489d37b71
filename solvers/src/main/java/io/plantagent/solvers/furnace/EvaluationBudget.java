package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Progress;
import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Counts the evaluations of one identification, over all of its passes. */
final class EvaluationBudget {
  private static final int EVALUATIONS_A_REPORT = 256;

  private final SearchOptions options;
  private final List<Improvement> curve = new ArrayList<>();
  private long used;
  private boolean spent;

  EvaluationBudget(SearchOptions options) {
    this.options = options;
  }

  /** Takes one evaluation, if there is one left. Once there is not, there never is again. */
  boolean take() {
    if (isSpent()) {
      return false;
    }
    if (++used % EVALUATIONS_A_REPORT == 0) {
      options
          .listener()
          .accept(new Progress(used, used + EVALUATIONS_A_REPORT, OptionalDouble.empty()));
    }
    return true;
  }

  boolean isSpent() {
    spent = spent || !options.allowsMoreThan(used);
    return spent;
  }

  /** Runs a search on what is left. */
  Outcome spendOn(Algorithm algorithm, Problem problem) {
    Outcome outcome = algorithm.solve(problem, options.withBudget(options.budget() - used));
    outcome.curve().forEach(p -> note(used + p.evaluations(), p.objective()));
    used += outcome.evaluations();
    return outcome;
  }

  /** Adds to the convergence curve, if this error is the least so far. */
  void note(long evaluations, double rmse) {
    if (curve.isEmpty() || rmse < curve.get(curve.size() - 1).objective()) {
      curve.add(new Improvement(evaluations, rmse));
    }
  }

  long used() {
    return used;
  }

  List<Improvement> curve() {
    return List.copyOf(curve);
  }
}
