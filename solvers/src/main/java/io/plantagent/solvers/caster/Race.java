package io.plantagent.solvers.caster;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs two searchers side by side. They meet only after rounds of a set amount of work, and only
 * whole rounds count, so the answer does not depend on how the threads are scheduled.
 */
final class Race {
  private static final long FIRST_ROUND = 200;
  private static final long LONGEST_ROUND = 15_000;

  private final Assignment brief;
  private final Meter meter;
  private Plan best;
  private boolean proved;

  Race(Assignment brief, Meter meter) {
    this.brief = brief;
    this.meter = meter;
    this.best = brief.start();
  }

  Plan best() {
    return best;
  }

  boolean isProved() {
    return proved;
  }

  /** Ends at the budget, or with a plan that costs no more than {@code bound}. */
  void run(Searcher first, Searcher second, long ownBudget, long bound) {
    long budget = meter.budgetOr(ownBudget);
    ExecutorService helper = Executors.newSingleThreadExecutor(Race::daemon);
    try {
      long round = FIRST_ROUND;
      while (!proved
          && brief.goal().cost(best) > bound
          && meter.used() < budget
          && meter.spend(0)) {
        long effort = round;
        CompletableFuture<Long> other =
            CompletableFuture.supplyAsync(
                () -> advance(second, effort), meter.threads() > 1 ? helper : Runnable::run);
        if (!meter.spend(advance(first, effort) + other.join())) {
          break;
        }
        meet(first, second);
        meter.report(budget);
        round = Math.min(LONGEST_ROUND, 2 * round);
      }
    } finally {
      helper.shutdown();
    }
  }

  private void meet(Searcher first, Searcher second) {
    Plan leader = brief.better(brief.better(best, first.best()), second.best());
    if (leader != best) {
      best = leader;
      meter.found(best.makespan);
    }
    proved = first.isProved() || second.isProved();
    first.hear(best);
    second.hear(best);
  }

  private static long advance(Searcher searcher, long effort) {
    long spent = 0;
    while (spent < effort && !searcher.isProved()) {
      spent += searcher.step();
    }
    return spent;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "caster-search");
    thread.setDaemon(true);
    return thread;
  }
}
