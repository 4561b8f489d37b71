package io.plantagent.solvers.caster;

/** How a shop is searched: {@link AutoScheduler}, or the paper's {@link Whales}. */
public abstract sealed class Method permits AutoScheduler, Whales {

  /**
   * What a search ends with.
   *
   * @param bound microseconds that no plan can beat
   */
  record Found(TaskSchedule plan, long bound) {}

  Method() {}

  /** Interleaves the heats of different casts, and searches on two threads. */
  public static Method auto() {
    return new AutoScheduler();
  }

  /** A first way to add to {@code base} the sequences that it lacks. */
  abstract TaskSchedule first(SchedulingProblem problem, SequenceFeedPlans feed, TaskSchedule base);

  abstract Found improve(SearchInput input, EvaluationCounter counter);
}
