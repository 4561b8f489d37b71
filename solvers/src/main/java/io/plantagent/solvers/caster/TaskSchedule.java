package io.plantagent.solvers.caster;

import java.util.Arrays;

/** A choice of machines, an order on each, and times. Tasks may be left out. Never changed. */
final class TaskSchedule {
  static final int UNPLACED = -1;
  private static final int TASK_BITS = 20;

  /** By task. */
  final int[] options;

  final long[] starts;

  /** By machine: its tasks in order. */
  final int[][] queues;

  final long makespan;

  /** The makespan, plus the cost of lateness. */
  final long cost;

  TaskSchedule(int[] options, long[] starts, int[][] queues, long makespan) {
    this(options, starts, queues, makespan, makespan);
  }

  TaskSchedule(int[] options, long[] starts, int[][] queues, long makespan, long cost) {
    this.cost = cost;
    this.options = options;
    this.starts = starts;
    this.queues = queues;
    this.makespan = makespan;
  }

  static TaskSchedule empty(SchedulingProblem problem) {
    int[] options = new int[problem.tasks.length];
    Arrays.fill(options, UNPLACED);
    return new TaskSchedule(
        options, new long[options.length], new int[problem.machines.size()][0], 0);
  }

  boolean has(PouringSequence sequence) {
    return options[sequence.pouring.id] != UNPLACED;
  }

  /** The tasks in order of their starts, to about a second. */
  int[] inOrder() {
    long[] keys = new long[starts.length];
    Arrays.setAll(keys, task -> starts[task] >> TASK_BITS << TASK_BITS | task);
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, rank -> (int) (keys[rank] & ((1 << TASK_BITS) - 1)));
    return order;
  }

  /** When the heat starts on its next machine. */
  long nextStart(SchedulingProblem problem, SchedulingTask stay) {
    int next = stay.link.next();
    return starts[next]
        + (problem.tasks[next].isPouring()
            ? problem.sequences[stay.sequence].offsets[options[next]][stay.place]
            : 0);
  }

  /** The earliest that a task can give up its machine. */
  long leaves(SchedulingProblem problem, SchedulingTask task) {
    long done = starts[task.id] + task.times[options[task.id]];
    return task.link.blocks() ? Math.max(done, nextStart(problem, task) - task.link.reach()) : done;
  }

  /** When each machine can take a task after all of these. */
  long[] ready(SchedulingProblem problem) {
    long[] ready = new long[queues.length];
    for (int machine = 0; machine < ready.length; machine++) {
      int[] queue = queues[machine];
      ready[machine] =
          queue.length == 0
              ? 0
              : leaves(problem, problem.tasks[queue[queue.length - 1]]) + problem.gapOn(machine);
    }
    return ready;
  }
}
