package io.plantagent.solvers.caster;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs two searches side by side. They meet only after rounds of a set amount of work, and only
 * whole rounds count, so the answer does not depend on how the threads are scheduled.
 */
final class ParallelSearch {
  private static final long FIRST_ROUND = 200;
  private static final long LONGEST_ROUND = 15_000;

  private final SearchInput input;
  private final EvaluationCounter counter;
  private TaskSchedule best;
  private boolean proved;

  ParallelSearch(SearchInput input, EvaluationCounter counter) {
    this.input = input;
    this.counter = counter;
    this.best = input.start();
  }

  TaskSchedule best() {
    return best;
  }

  boolean isProved() {
    return proved;
  }

  /** Ends at the budget, or with a plan that costs no more than {@code bound}. */
  void run(ResumableSearch first, ResumableSearch second, long ownBudget, long bound) {
    long budget = counter.budgetOr(ownBudget);
    ExecutorService helper = Executors.newSingleThreadExecutor(ParallelSearch::daemon);
    try {
      long round = FIRST_ROUND;
      while (!proved
          && input.objective().cost(best) > bound
          && counter.used() < budget
          && counter.spend(0)) {
        long effort = round;
        CompletableFuture<Long> other =
            CompletableFuture.supplyAsync(
                () -> advance(second, effort), counter.threads() > 1 ? helper : Runnable::run);
        if (!counter.spend(advance(first, effort) + other.join())) {
          break;
        }
        meet(first, second);
        counter.report(budget);
        round = Math.min(LONGEST_ROUND, 2 * round);
      }
    } finally {
      helper.shutdown();
    }
  }

  private void meet(ResumableSearch first, ResumableSearch second) {
    TaskSchedule leader = input.better(input.better(best, first.best()), second.best());
    if (leader != best) {
      best = leader;
      counter.found(best.cost);
    }
    proved = first.isProved() || second.isProved();
    first.receiveBest(best);
    second.receiveBest(best);
  }

  private static long advance(ResumableSearch search, long effort) {
    long spent = 0;
    while (spent < effort && !search.isProved()) {
      spent += search.step();
    }
    return spent;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "caster-search");
    thread.setDaemon(true);
    return thread;
  }
}
