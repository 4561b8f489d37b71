package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's decoding: each cast in turn, as early as can be, on the caster that is free first.
 */
final class CastByCastDecoder {
  /** Beyond this many cells in all, the tables would cost more than they save. */
  private static final int MOST_CELLS = 4_000_000;

  private final SchedulingProblem problem;
  private final SequenceFeedPlans feed;
  private final TaskSchedule base;
  private final PouringSequence[] casts;
  private final long[] ready;
  private final QueueEndState queueEndState;
  private final long[] free;
  private final long[] before;

  /**
   * With no machine to choose upstream, each machine is free after a cast at the latest of the
   * times before it plus a constant. These are the constants, by cast and caster option; or none.
   */
  private final long[][][] tables;

  CastByCastDecoder(SchedulingProblem problem, SequenceFeedPlans feed, TaskSchedule base) {
    this.problem = problem;
    this.feed = feed;
    this.base = base;
    casts = feed.plainBeyond(base);
    ready = base.ready(problem);
    queueEndState = new QueueEndState(problem);
    free = new long[ready.length];
    before = new long[problem.firstCaster + 1];
    boolean noChoice =
        Arrays.stream(problem.tasks).allMatch(task -> task.isPouring() || task.machines.length == 1)
            && Arrays.stream(problem.tasks)
                .allMatch(task -> Arrays.stream(task.earliest).allMatch(time -> time == 0))
            && (long) casts.length
                    * (ready.length - problem.firstCaster)
                    * before.length
                    * before.length
                <= MOST_CELLS;
    tables = new long[noChoice ? casts.length : 0][][];
    Arrays.setAll(
        tables,
        cast ->
            IntStream.range(0, casts[cast].offsets.length)
                .mapToObj(option -> table(casts[cast], option))
                .toArray(long[][]::new));
  }

  int casts() {
    return casts.length;
  }

  /** About how many heats could be added in the time of one decoding. */
  int effort() {
    return problem.hasTimetable()
        ? 2 * problem.tasks.length
        : tables.length > 0 ? casts.length : problem.heats();
  }

  /** The makespan, plus the cost of lateness. */
  long cost(int[] order) {
    return problem.hasTimetable()
        ? feed.complete(base, dispatches(order)).cost
        : decode(order, null);
  }

  int[] urgentFirst() {
    return IntStream.range(0, casts.length)
        .boxed()
        .sorted(Comparator.comparingLong(cast -> problem.lateness.lastStartOnTime(casts[cast])))
        .mapToInt(cast -> cast)
        .toArray();
  }

  List<HeatDispatch> dispatches(int[] order) {
    List<HeatDispatch> dispatches = new ArrayList<>();
    decode(order, dispatches);
    return dispatches;
  }

  private long decode(int[] order, @Nullable List<HeatDispatch> dispatches) {
    System.arraycopy(ready, 0, free, 0, free.length);
    long makespan = 0;
    for (int index : order) {
      PouringSequence cast = casts[index];
      int option = firstFree(cast);
      int caster = cast.pouring.machines[option];
      boolean proven = false;
      if (tables.length > 0) {
        lookUp(tables[index][option], caster);
      } else {
        proven =
            !queueEndState.reset(free).addAll(cast, option, null)
                && queueEndState.reset(free).addAll(cast, option, feed.routing(cast, option));
        Arrays.setAll(free, queueEndState::free);
      }
      makespan = Math.max(makespan, free[caster] - problem.setup);
      for (int heat = 0; dispatches != null && heat < cast.heats(); heat++) {
        dispatches.add(new HeatDispatch(cast, option, heat, proven ? feed : null));
      }
    }
    return makespan;
  }

  private int firstFree(PouringSequence cast) {
    int[] casters = cast.pouring.machines;
    int first = -1;
    for (int option = 0; option < casters.length; option++) {
      if ((first < 0 || free[casters[option]] < free[casters[first]])
          && feed.routing(cast, option) != null) {
        first = option;
      }
    }
    return first;
  }

  private void lookUp(long[] table, int caster) {
    int last = problem.firstCaster;
    System.arraycopy(free, 0, before, 0, last);
    before[last] = free[caster];
    for (int to = 0, cell = 0; to <= last; to++) {
      long time = 0;
      for (int from = 0; from <= last; from++) {
        time = Math.max(time, before[from] + table[cell++]);
      }
      free[to == last ? caster : to] = time;
    }
  }

  /** Found by holding up one machine at a time for very long. */
  private long[] table(PouringSequence cast, int option) {
    int last = problem.firstCaster;
    int caster = cast.pouring.machines[option];
    long veryLong = Microseconds.NEVER / 8;
    long[] table = new long[before.length * before.length];
    for (int from = 0; from <= last; from++) {
      long[] heldUp = new long[ready.length];
      heldUp[from == last ? caster : from] = veryLong;
      queueEndState.reset(heldUp).addAll(cast, option, null);
      for (int to = 0; to <= last; to++) {
        table[to * before.length + from] = queueEndState.free(to == last ? caster : to) - veryLong;
      }
    }
    return table;
  }
}
