package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.List;

/**
 * A makespan that no plan can beat: the longest cast, or the busiest stage with its run-in and
 * run-out. With due dates, it adds the cost of the lateness that each cast has with the shop to
 * itself.
 */
final class MakespanLowerBound {
  private MakespanLowerBound() {}

  static long of(SchedulingProblem problem) {
    WorkingSchedule schedule = new WorkingSchedule(problem);
    schedule.load(TaskSchedule.empty(problem));
    long bound = 0;
    for (int stage = 0; stage <= problem.shop.casterStage(); stage++) {
      int here = stage;
      List<SchedulingTask> tasks =
          Arrays.stream(problem.tasks).filter(task -> task.stage == here).toList();
      long[] heads = tasks.stream().mapToLong(task -> schedule.network.early[task.id]).toArray();
      long[] tails = tasks.stream().mapToLong(task -> tail(problem, task)).toArray();
      for (int i = 0; i < heads.length; i++) {
        bound = Math.max(bound, heads[i] + tasks.get(i).shortest + tails[i]);
      }
      bound =
          Math.max(
              bound,
              ofStage(
                  tasks, heads, tails, stage == problem.shop.casterStage() ? problem.setup : 0));
    }
    return -Math.floorDiv(-bound, problem.grain) * problem.grain
        + problem.lateness.of(schedule.options, schedule.network.early);
  }

  /** The least time from the end of a task's processing to the end of its cast. */
  private static long tail(SchedulingProblem problem, SchedulingTask task) {
    if (task.isPouring()) {
      return 0;
    }
    PouringSequence sequence = problem.sequences[task.sequence];
    int step = task.id - sequence.routes[task.place][0].id;
    return sequence.lead(task.place, step)
        - task.shortest
        + Arrays.stream(sequence.offsets)
            .mapToLong(offsets -> offsets[sequence.heats()] - offsets[task.place])
            .min()
            .orElseThrow();
  }

  /** Each machine in use waits for its first task, and its last has yet to reach the end. */
  private static long ofStage(List<SchedulingTask> tasks, long[] heads, long[] tails, long setup) {
    Arrays.sort(heads);
    Arrays.sort(tails);
    long machines =
        tasks.stream().flatMapToInt(task -> Arrays.stream(task.machines)).distinct().count();
    long total = tasks.stream().mapToLong(task -> task.shortest + setup).sum();
    long least = tasks.isEmpty() ? 0 : Long.MAX_VALUE;
    for (int used = 1; used <= Math.min(machines, tasks.size()); used++) {
      total += heads[used - 1] + tails[used - 1] - setup;
      least = Math.min(least, -Math.floorDiv(-total, used));
    }
    return least;
  }
}
