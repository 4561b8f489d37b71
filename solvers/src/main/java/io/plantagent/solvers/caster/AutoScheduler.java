package io.plantagent.solvers.caster;

import java.util.SplittableRandom;

/** The best method that we have. */
final class AutoScheduler extends Method {
  private static final long MOST_EVALUATIONS = 10_000_000;
  private static final long LEAST_EVALUATIONS = 20_000;
  private static final int EVALUATIONS_A_HEAT_CUBED = 150;

  /** A running shop cannot wait, and most of its plan stands. */
  private static final int REPLANNING_IS_SHORTER_BY = 20;

  @Override
  TaskSchedule first(SchedulingProblem problem, SequenceFeedPlans feed, TaskSchedule base) {
    TaskSchedule shortest =
        new IteratedBeamSearch(problem, feed, base, false, new SplittableRandom(0)).pass();
    if (problem.lateness.isEmpty()) {
      return shortest;
    }
    // The beam search knows no due dates.
    CastByCastDecoder decoder = new CastByCastDecoder(problem, feed, base);
    TaskSchedule urgentFirst = feed.complete(base, decoder.dispatches(decoder.urgentFirst()));
    return urgentFirst.cost < shortest.cost ? urgentFirst : shortest;
  }

  @Override
  Found improve(SearchInput input, EvaluationCounter counter) {
    SchedulingProblem problem = input.problem();
    long heats = problem.heats();
    long budget =
        Math.min(
            MOST_EVALUATIONS, LEAST_EVALUATIONS + EVALUATIONS_A_HEAT_CUBED * heats * heats * heats);
    long bound = MakespanLowerBound.of(problem);
    SplittableRandom random = new SplittableRandom(counter.seed());
    ParallelSearch parallelSearch = new ParallelSearch(input, counter);
    if (input.objective() != ScheduleObjective.SHORTEST) {
      parallelSearch.run(
          SingleThreadSearch.intensifying(input, random.split()),
          SingleThreadSearch.diversifying(input, random.split()),
          LEAST_EVALUATIONS + budget / REPLANNING_IS_SHORTER_BY,
          bound);
    } else if (!problem.hasTimetable() && NoWaitCastDistances.suits(problem)) {
      NoWaitCastDistances distances = new NoWaitCastDistances(problem);
      bound = Math.max(bound, distances.bound());
      parallelSearch.run(
          new CastOrderLocalSearch(input, distances, random.split()),
          new CastOrderLocalSearch(input, distances, random.split()),
          budget / 4,
          bound);
    } else {
      parallelSearch.run(
          SingleThreadSearch.intensifying(input, random.split()),
          SingleThreadSearch.diversifying(input, random.split()),
          budget,
          bound);
    }
    return new Found(
        parallelSearch.best(), parallelSearch.isProved() ? parallelSearch.best().cost : bound);
  }
}
