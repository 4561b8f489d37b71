package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.List;

/**
 * A makespan that no plan can beat: the longest cast, or the busiest stage with its run-in and
 * run-out.
 */
final class Bound {
  private Bound() {}

  static long of(Work work) {
    Board board = new Board(work);
    board.load(Plan.empty(work));
    long bound = 0;
    for (int stage = 0; stage <= work.shop.casterStage(); stage++) {
      int here = stage;
      List<Task> tasks = Arrays.stream(work.tasks).filter(task -> task.stage == here).toList();
      long[] heads = tasks.stream().mapToLong(task -> board.network.early[task.id]).toArray();
      long[] tails = tasks.stream().mapToLong(task -> tail(work, task)).toArray();
      for (int i = 0; i < heads.length; i++) {
        bound = Math.max(bound, heads[i] + tasks.get(i).shortest + tails[i]);
      }
      bound =
          Math.max(
              bound,
              ofStage(tasks, heads, tails, stage == work.shop.casterStage() ? work.setup : 0));
    }
    return -Math.floorDiv(-bound, work.grain) * work.grain;
  }

  /** The least time from the end of a task's processing to the end of its cast. */
  private static long tail(Work work, Task task) {
    if (task.isPouring()) {
      return 0;
    }
    Sequence sequence = work.sequences[task.sequence];
    int step = task.id - sequence.routes[task.place][0].id;
    return sequence.lead(task.place, step)
        - task.shortest
        + Arrays.stream(sequence.offsets)
            .mapToLong(offsets -> offsets[sequence.heats()] - offsets[task.place])
            .min()
            .orElseThrow();
  }

  /** Each machine in use waits for its first task, and its last has yet to reach the end. */
  private static long ofStage(List<Task> tasks, long[] heads, long[] tails, long setup) {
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
