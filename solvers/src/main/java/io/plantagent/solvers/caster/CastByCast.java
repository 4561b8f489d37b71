package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's decoding: each cast in turn, as early as can be, on the caster that is free first.
 */
final class CastByCast {
  /** Beyond this many cells in all, the tables would cost more than they save. */
  private static final int MOST_CELLS = 4_000_000;

  private final Work work;
  private final Feed feed;
  private final Sequence[] casts;
  private final long[] ready;
  private final Frontier frontier;
  private final long[] free;
  private final long[] before;

  /**
   * With no machine to choose upstream, each machine is free after a cast at the latest of the
   * times before it plus a constant. These are the constants, by cast and caster option; or none.
   */
  private final long[][][] tables;

  CastByCast(Work work, Feed feed, Plan base) {
    this.work = work;
    this.feed = feed;
    casts = feed.plainBeyond(base);
    ready = base.ready(work);
    frontier = new Frontier(work);
    free = new long[ready.length];
    before = new long[work.firstCaster + 1];
    boolean noChoice =
        Arrays.stream(work.tasks).allMatch(task -> task.isPouring() || task.machines.length == 1)
            && Arrays.stream(work.tasks)
                .allMatch(task -> Arrays.stream(task.earliest).allMatch(time -> time == 0))
            && (long) casts.length
                    * (ready.length - work.firstCaster)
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
    return tables.length > 0 ? casts.length : work.heats();
  }

  long makespan(int[] order) {
    return decode(order, null);
  }

  List<Turn> turns(int[] order) {
    List<Turn> turns = new ArrayList<>();
    decode(order, turns);
    return turns;
  }

  private long decode(int[] order, @Nullable List<Turn> turns) {
    System.arraycopy(ready, 0, free, 0, free.length);
    long makespan = 0;
    for (int index : order) {
      Sequence cast = casts[index];
      int option = firstFree(cast);
      int caster = cast.pouring.machines[option];
      boolean proven = false;
      if (tables.length > 0) {
        lookUp(tables[index][option], caster);
      } else {
        proven =
            !frontier.reset(free).addAll(cast, option, null)
                && frontier.reset(free).addAll(cast, option, feed.routing(cast, option));
        Arrays.setAll(free, frontier::free);
      }
      makespan = Math.max(makespan, free[caster] - work.setup);
      for (int heat = 0; turns != null && heat < cast.heats(); heat++) {
        turns.add(new Turn(cast, option, heat, proven ? feed : null));
      }
    }
    return makespan;
  }

  private int firstFree(Sequence cast) {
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
    int last = work.firstCaster;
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
  private long[] table(Sequence cast, int option) {
    int last = work.firstCaster;
    int caster = cast.pouring.machines[option];
    long veryLong = Ticks.NEVER / 8;
    long[] table = new long[before.length * before.length];
    for (int from = 0; from <= last; from++) {
      long[] heldUp = new long[ready.length];
      heldUp[from == last ? caster : from] = veryLong;
      frontier.reset(heldUp).addAll(cast, option, null);
      for (int to = 0; to <= last; to++) {
        table[to * before.length + from] = frontier.free(to == last ? caster : to) - veryLong;
      }
    }
    return table;
  }
}
