package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Places tasks in a working schedule by depth-first search, the one with the fewest openings first.
 * It tries every machine and every place in its queue, so a search that runs out of choices is a
 * proof.
 */
final class TaskInserter {
  /** More openings than this count as plenty. */
  private static final int PLENTY = 12;

  /** The search recurses once for each task. */
  static final int MOST_TASKS = 1500;

  private static final int LOOKS_AN_EVALUATION = 50;

  enum Result {
    PLACED,
    IMPOSSIBLE,
    GAVE_UP
  }

  /** Which opening to try first: the lowest. */
  @FunctionalInterface
  interface Preference {
    /** {@code start} is the earliest there, and {@code slack} how much later it could be. */
    double of(SchedulingTask task, int option, int place, long start, long slack);
  }

  private record Opening(int option, int place, double rank) {}

  private final WorkingSchedule schedule;
  private final TemporalConstraintNetwork network;
  private final BooleanSupplier mayTry;
  private long failuresLeft;
  private long looks;

  /** {@code mayTry} is asked before each placing. */
  TaskInserter(WorkingSchedule schedule, BooleanSupplier mayTry) {
    this.schedule = schedule;
    this.network = schedule.network;
    this.mayTry = mayTry;
  }

  /** The work done on this schedule so far. */
  long evaluations() {
    return (looks + network.visits()) / LOOKS_AN_EVALUATION;
  }

  /** Unless all are placed, the schedule is left as it was. */
  Result place(int[] tasks, Preference preference, long failures) {
    failuresLeft = failures;
    return tasks.length > MOST_TASKS
        ? Result.GAVE_UP
        : search(tasks.clone(), tasks.length, preference);
  }

  private Result search(int[] tasks, int count, Preference preference) {
    if (count == 0) {
      return Result.PLACED;
    }
    int chosen = tightest(tasks, count);
    SchedulingTask task = schedule.problem.tasks[tasks[chosen]];
    tasks[chosen] = tasks[count - 1];
    tasks[count - 1] = task.id;
    List<Opening> openings = new ArrayList<>();
    scan(task, Integer.MAX_VALUE, preference, openings);
    openings.sort((a, b) -> Double.compare(a.rank, b.rank));
    for (Opening opening : openings) {
      if (failuresLeft < 0 || !mayTry.getAsBoolean()) {
        return Result.GAVE_UP;
      }
      long mark = network.mark();
      Result result =
          schedule.place(task, opening.option, opening.place)
              ? search(tasks, count - 1, preference)
              : Result.IMPOSSIBLE;
      if (result == Result.PLACED) {
        return result;
      }
      schedule.remove(task, opening.place, mark);
      if (result == Result.GAVE_UP) {
        return result;
      }
      failuresLeft--;
    }
    return Result.IMPOSSIBLE;
  }

  /** Pourings go first, since they fix when their heats are due. */
  private int tightest(int[] tasks, int count) {
    int chosen = 0;
    int fewest = Integer.MAX_VALUE;
    for (int i = count - 1; i >= 0 && fewest > 1; i--) {
      SchedulingTask task = schedule.problem.tasks[tasks[i]];
      int openings = scan(task, Math.min(fewest, PLENTY), null, null);
      int urgency = task.isPouring() ? Math.min(openings, 2) : openings;
      if (urgency < fewest) {
        fewest = urgency;
        chosen = i;
      }
    }
    return chosen;
  }

  /** Counts a task's openings up to {@code enough}, and lists them if asked. */
  private int scan(
      SchedulingTask task,
      int enough,
      @Nullable Preference preference,
      @Nullable List<Opening> found) {
    long[] early = network.early;
    long[] late = network.late;
    int count = 0;
    for (int option = 0; option < task.machines.length && count < enough; option++) {
      looks++;
      int machine = task.machines[option];
      int[] queue = schedule.queues[machine];
      int length = schedule.lengths[machine];
      long gap = schedule.problem.gapOn(machine);
      long busy = task.times[option] + gap;
      long from = Math.max(early[task.id], task.earliest[option]);
      long to = Math.min(late[task.id], schedule.latest(task, option));
      if (!task.isPouring()) {
        to =
            Math.min(
                to,
                late[task.link.next()]
                    + schedule.offset(task, true)
                    - task.link.lag()
                    - task.times[option]);
      }
      for (int place = firstWithRoom(queue, length, from + busy);
          place <= length && count < enough;
          place++) {
        long start =
            place == 0
                ? from
                : Math.max(from, early[queue[place - 1]] + schedule.time(queue[place - 1]) + gap);
        if (start > to) {
          break;
        }
        long slack = (place == length ? to : Math.min(to, late[queue[place]] - busy)) - start;
        if (slack >= 0) {
          count++;
          if (preference != null && found != null) {
            found.add(new Opening(option, place, preference.of(task, option, place, start, slack)));
          }
        }
      }
    }
    return count;
  }

  /** The first place whose task can wait until {@code time}. */
  private int firstWithRoom(int[] queue, int length, long time) {
    int low = 0;
    int high = length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (network.late[queue[middle]] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
