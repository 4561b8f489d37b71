package io.plantagent.solvers.caster;

import java.util.Arrays;

/** A choice of machines, an order on each, and times. Tasks may be left out. Never changed. */
final class Plan {
  static final int UNPLACED = -1;
  private static final int TASK_BITS = 20;

  /** By task. */
  final int[] options;

  final long[] starts;

  /** By machine: its tasks in order. */
  final int[][] queues;

  final long makespan;

  Plan(int[] options, long[] starts, int[][] queues, long makespan) {
    this.options = options;
    this.starts = starts;
    this.queues = queues;
    this.makespan = makespan;
  }

  static Plan empty(Work work) {
    int[] options = new int[work.tasks.length];
    Arrays.fill(options, UNPLACED);
    return new Plan(options, new long[options.length], new int[work.machines.size()][0], 0);
  }

  boolean has(Sequence sequence) {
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
  long nextStart(Work work, Task stay) {
    int next = stay.link.next();
    return starts[next]
        + (work.tasks[next].isPouring()
            ? work.sequences[stay.sequence].offsets[options[next]][stay.place]
            : 0);
  }

  /** The earliest that a task can give up its machine. */
  long leaves(Work work, Task task) {
    long done = starts[task.id] + task.times[options[task.id]];
    return task.link.blocks() ? Math.max(done, nextStart(work, task) - task.link.reach()) : done;
  }

  /** When each machine can take a task after all of these. */
  long[] ready(Work work) {
    long[] ready = new long[queues.length];
    for (int machine = 0; machine < ready.length; machine++) {
      int[] queue = queues[machine];
      ready[machine] =
          queue.length == 0
              ? 0
              : leaves(work, work.tasks[queue[queue.length - 1]]) + work.gapOn(machine);
    }
    return ready;
  }
}
