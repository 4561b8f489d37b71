package io.plantagent.solvers.caster;

import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Progress;
import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Counts one run's evaluations, and keeps its convergence curve. For the calling thread alone. */
final class EvaluationCounter {
  private static final int MOST_POINTS = 200;

  private final SearchOptions options;
  private final List<Improvement> curve = new ArrayList<>();
  private long used = 1;
  private boolean ended;

  /** The first evaluation is the first plan, which is made whatever the budget. */
  EvaluationCounter(SearchOptions options) {
    this.options = options;
  }

  /** For a search apart from the run: it has an allowance of its own, and no deadline. */
  EvaluationCounter aside(long allowance) {
    return new EvaluationCounter(SearchOptions.seeded(seed()).withBudget(allowance));
  }

  long seed() {
    return options.seed();
  }

  int threads() {
    return options.threads();
  }

  long used() {
    return used;
  }

  /** The caller's budget, or else the method's own. */
  long budgetOr(long own) {
    return options.budget() == Long.MAX_VALUE ? own : options.budget();
  }

  /** Counts evaluations if the run may still make them. After one refusal it refuses all. */
  boolean spend(long evaluations) {
    ended = ended || evaluations > options.budget() - used || options.stop().getAsBoolean();
    used += ended ? 0 : evaluations;
    return !ended;
  }

  boolean hasEnded() {
    return ended;
  }

  void found(long makespan) {
    if (curve.size() == MOST_POINTS) {
      for (int i = MOST_POINTS - 1; i > 0; i -= 2) {
        curve.remove(i);
      }
    }
    curve.add(new Improvement(used, Microseconds.minutes(makespan)));
  }

  void report(long planned) {
    OptionalDouble best =
        curve.isEmpty()
            ? OptionalDouble.empty()
            : OptionalDouble.of(curve.get(curve.size() - 1).objective());
    options.listener().accept(new Progress(used, Math.max(used, planned), best));
  }

  List<Improvement> curve() {
    return List.copyOf(curve);
  }
}
