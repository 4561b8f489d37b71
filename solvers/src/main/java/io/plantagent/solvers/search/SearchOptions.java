package io.plantagent.solvers.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * What one run may spend, and how it is seeded and watched.
 *
 * <p>No algorithm plans by its budget: the budget only cuts a run short. So a run that {@code stop}
 * cut short repeats exactly when the evaluations it used are given as the budget.
 *
 * @param budget the most evaluations; an algorithm's own parameters may end the run sooner
 * @param stop a deadline or a cancellation, asked before every evaluation but the first
 * @param warmStart a point to try first, moved into the box if need be; empty for none
 * @param listener called on the searching thread, now and then and at the end
 * @param threads the most that it may keep busy, which never changes the answer
 */
public record SearchOptions(
    long seed,
    long budget,
    BooleanSupplier stop,
    List<Double> warmStart,
    Consumer<Progress> listener,
    int threads) {

  public SearchOptions {
    if (budget < 1) {
      throw new IllegalArgumentException(
          "the budget is " + budget + ": allow at least one evaluation");
    }
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + ": allow at least one");
    }
    warmStart = List.copyOf(warmStart);
  }

  /** A run that ends when the algorithm does. */
  public static SearchOptions seeded(long seed) {
    return new SearchOptions(
        seed, Long.MAX_VALUE, () -> false, List.of(), progress -> {}, Integer.MAX_VALUE);
  }

  public SearchOptions withBudget(long evaluations) {
    return new SearchOptions(seed, evaluations, stop, warmStart, listener, threads);
  }

  public SearchOptions withStop(BooleanSupplier condition) {
    return new SearchOptions(seed, budget, condition, warmStart, listener, threads);
  }

  public SearchOptions withWarmStart(List<Double> point) {
    return new SearchOptions(seed, budget, stop, point, listener, threads);
  }

  public SearchOptions withListener(Consumer<Progress> watcher) {
    return new SearchOptions(seed, budget, stop, warmStart, watcher, threads);
  }

  public SearchOptions withThreads(int most) {
    return new SearchOptions(seed, budget, stop, warmStart, listener, most);
  }

  /** Whether a run that has used so many evaluations may make another. */
  public boolean allowsMoreThan(long evaluations) {
    return evaluations == 0 || (evaluations < budget && !stop.getAsBoolean());
  }
}
