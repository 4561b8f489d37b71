package io.plantagent.solvers.caster;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that matters about a schedule that is built by adding heats at the end of every queue.
 *
 * <p>A late heat delays its whole cast, which drags back the heats already added, and so the other
 * casts among them. So each machine keeps not only when it is free, but how long after the start of
 * each caster's present cast. That makes adding a heat exact, at a cost that does not grow with the
 * schedule.
 */
final class QueueEndState {
  private static final long UNTIED = -Microseconds.NEVER;

  private final SchedulingProblem problem;

  /** A row has the time itself, then the distance from each caster's cast. */
  private final int width;

  /** A row for each machine. While a caster's cast is open, its row is that cast's start. */
  private final long[] rows;

  /** A row for each step of the heat being added. */
  private final long[] steps;

  private final long[] next;

  /** The option taken at each step of the last heat. */
  final int[] taken;

  QueueEndState(SchedulingProblem problem) {
    this.problem = problem;
    width = problem.machines.size() - problem.firstCaster + 1;
    rows = new long[problem.machines.size() * width];
    taken = new int[problem.shop.stages().size()];
    steps = new long[taken.length * width];
    next = new long[width];
  }

  /** Starts again from machines that are free at these times. */
  QueueEndState reset(long[] ready) {
    Arrays.fill(rows, UNTIED);
    for (int machine = 0; machine < ready.length; machine++) {
      rows[machine * width] = ready[machine];
    }
    return this;
  }

  QueueEndState copy(QueueEndState other) {
    System.arraycopy(other.rows, 0, rows, 0, rows.length);
    return this;
  }

  /** For a caster this includes the set-up, and holds only between casts. */
  long free(int machine) {
    return rows[machine * width];
  }

  /** Adds every heat of a sequence. */
  boolean addAll(PouringSequence sequence, int option, int @Nullable [][] routing) {
    for (int heat = 0; heat < sequence.heats(); heat++) {
      if (!add(sequence, option, heat, routing == null ? null : routing[heat])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds a sequence's next heat, on the given machines or else on those that finish it first.
   *
   * @return false, leaving this state useless, if the cast would break
   */
  boolean add(PouringSequence sequence, int option, int heat, int @Nullable [] routing) {
    int caster = sequence.pouring.machines[option];
    int column = caster - problem.firstCaster + 1;
    int start = caster * width;
    if (heat == 0) {
      for (int cell = column; cell < rows.length; cell += width) {
        rows[cell] = UNTIED;
      }
      rows[start + column] = 0;
      rows[start] = Math.max(rows[start], sequence.pouring.earliest[option]);
    }
    SchedulingTask[] route = sequence.routes[heat];
    long offset = sequence.offsets[option][heat];
    goForward(route, routing, 0);
    if (next[column] > offset && routing == null && problem.firstCaster >= taken.length) {
      // Soonest by the clock is not always soonest for this cast.
      goForward(route, null, column);
    }
    if (next[column] > offset) {
      return false;
    }
    for (int c = 0; c < width; c++) {
      if (next[c] - offset > rows[start + c]) {
        delay(rows, rows.length, column, c, next[c] - offset);
        delay(steps, route.length * width, column, c, next[c] - offset);
      }
    }
    goBack(route, start, offset);
    if (heat == sequence.heats() - 1) {
      for (int c = 0; c < width; c++) {
        rows[start + c] += sequence.pouring.times[option] + problem.setup;
      }
    }
    return true;
  }

  /** The heat's earliest starts if it could wait anywhere; {@code next} ends as its arrival. */
  private void goForward(SchedulingTask[] route, int @Nullable [] routing, int judgedBy) {
    Arrays.fill(next, UNTIED);
    for (int step = 0; step < route.length; step++) {
      SchedulingTask stay = route[step];
      int option =
          routing != null
              ? routing[step]
              : stay.machines.length == 1 ? 0 : quickest(stay, judgedBy);
      taken[step] = option;
      int row = stay.machines[option] * width;
      long onward = stay.times[option] + stay.link.lag();
      next[0] = Math.max(next[0], stay.earliest[option]);
      for (int c = 0; c < width; c++) {
        long begins = Math.max(next[c], rows[row + c]);
        steps[step * width + c] = begins;
        next[c] = begins + onward;
      }
    }
  }

  /** Of two that finish together, the one that has stood idle less. */
  private int quickest(SchedulingTask stay, int column) {
    int best = 0;
    long bestEnd = Long.MAX_VALUE;
    long bestFree = 0;
    for (int option = 0; option < stay.machines.length; option++) {
      long free = rows[stay.machines[option] * width + column];
      long end = Math.max(free, next[column]) + stay.times[option];
      if (end < bestEnd || (end == bestEnd && free > bestFree)) {
        best = option;
        bestEnd = end;
        bestFree = free;
      }
    }
    return best;
  }

  /**
   * The cast of {@code column} now starts {@code lead} after {@code cause}; so does all it drags.
   */
  private void delay(long[] cells, int length, int column, int cause, long lead) {
    for (int row = 0; row < length; row += width) {
      cells[row + cause] = Math.max(cells[row + cause], cells[row + column] + lead);
    }
  }

  /** Pulls each stay as late as the limits on waiting demand, and frees its machine. */
  private void goBack(SchedulingTask[] route, int start, long offset) {
    for (int c = 0; c < width; c++) {
      next[c] = rows[start + c] + offset;
    }
    for (int step = route.length - 1; step >= 0; step--) {
      SchedulingTask stay = route[step];
      int row = stay.machines[taken[step]] * width;
      long time = stay.times[taken[step]];
      long reach = stay.link.reach();
      long furthest = stay.link.slack() + time;
      for (int c = 0; c < width; c++) {
        long begins = Math.max(steps[step * width + c], next[c] - furthest);
        rows[row + c] = Math.max(begins + time, next[c] - reach);
        next[c] = begins;
      }
    }
  }
}
