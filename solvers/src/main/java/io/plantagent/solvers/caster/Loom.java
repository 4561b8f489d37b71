package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Weaves one more cast into a lineup. Two casts pour at fixed rhythms, so how their heats alternate
 * follows from how far apart they start: it slides the new cast earlier until it no longer fits.
 */
final class Loom {
  private static final int MISSES = 2;
  private static final long AFTER_ALL = Ticks.NEVER;

  /**
   * One way to add a cast.
   *
   * @param at when its first heat would be poured, on the lineup's clock
   * @param proven whether it keeps to the machines that are known to feed it
   */
  record Weave(
      Lineup parent, int cast, int option, long at, boolean proven, double used, long makespan) {}

  private final Work work;
  private final Feed feed;
  private final Sequence[] casts;
  private final double[] weights;
  private final long stride;

  /** By sequence, option and heat: when it is due, from the start of pouring. */
  private final long[][][] rhythms;

  private final List<Frontier> before = new ArrayList<>();
  private final Frontier trial;
  private @Nullable Lineup mounted;
  private long heatsAdded;

  /**
   * @param foresight how much of its time upstream brings a heat's turn forward, from 0 to 1
   * @param weights what each machine's time counts for
   */
  Loom(Work work, Feed feed, Sequence[] casts, double foresight, double[] weights) {
    this.work = work;
    this.feed = feed;
    this.casts = casts;
    this.weights = weights;
    stride = work.isLine() ? 1 : work.beat / 3 + 1;
    trial = new Frontier(work);
    rhythms = new long[work.sequences.length][][];
    for (Sequence cast : casts) {
      rhythms[cast.pouring.sequence] =
          Arrays.stream(cast.offsets)
              .map(offsets -> rhythm(cast, offsets, foresight))
              .toArray(long[][]::new);
    }
  }

  private static long[] rhythm(Sequence cast, long[] offsets, double foresight) {
    long[] due = new long[cast.heats()];
    long next = Long.MAX_VALUE;
    for (int heat = due.length - 1; heat >= 0; heat--) {
      next = Math.min(next, offsets[heat] - Math.round(foresight * cast.lead(heat, 0)));
      due[heat] = next;
    }
    return due;
  }

  /** A measure of effort. */
  long heatsAdded() {
    return heatsAdded;
  }

  /** Offers the ways to add a cast, of which there is at least one. */
  void weave(Lineup lineup, int index, Consumer<Weave> taker) {
    mount(lineup);
    Sequence cast = casts[index];
    Frontier end = before.get(lineup.open.length);
    for (int option = 0; option < cast.offsets.length; option++) {
      if (feed.routing(cast, option) == null || hasFreerTwin(cast, option, end)) {
        continue;
      }
      int caster = cast.pouring.machines[option];
      int firstPlace = lineup.open.length;
      while (firstPlace > 0 && lineup.open[firstPlace - 1].caster() != caster) {
        firstPlace--;
      }
      long[] rhythm = rhythms[cast.pouring.sequence][option];
      long soonest =
          Math.max(
              end.free(caster) - work.beat,
              firstPlace == 0 ? -Ticks.NEVER : lineup.due[firstPlace - 1] - rhythm[0]);
      boolean proven =
          !fits(lineup, cast, option, AFTER_ALL, false, null)
              && fits(lineup, cast, option, AFTER_ALL, true, null);
      taker.accept(measured(lineup, index, option, AFTER_ALL, proven));
      int misses = 0;
      for (long at = earlier(lineup, rhythm, AFTER_ALL);
          at >= soonest && misses < MISSES;
          at = earlier(lineup, rhythm, at)) {
        if (fits(lineup, cast, option, at, proven, null)) {
          misses = 0;
          taker.accept(measured(lineup, index, option, at, proven));
        } else {
          misses++;
        }
      }
    }
  }

  /** The lineup that a weave leads to. */
  Lineup make(Weave weave, double price) {
    Lineup parent = weave.parent;
    mount(parent);
    Sequence cast = casts[weave.cast];
    int first = placeOf(parent, weave.at + rhythms[cast.pouring.sequence][weave.option][0]);
    List<Turn> turns = new ArrayList<>(Arrays.asList(parent.open).subList(0, first));
    fits(parent, cast, weave.option, weave.at, weave.proven, turns);
    Frontier frontier = new Frontier(work).copy(before.get(first));
    turns.get(first).addTo(frontier);
    Turn[] open = turns.subList(first + 1, turns.size()).toArray(Turn[]::new);
    long[] due = new long[open.length];
    for (int i = 0; i < open.length; i++) {
      Turn turn = open[i];
      Task pouring = turn.sequence().pouring;
      long start = trial.free(turn.caster()) - work.setup - pouring.times[turn.option()];
      due[i] =
          Math.max(
              i == 0 ? -Ticks.NEVER : due[i - 1],
              start + rhythms[pouring.sequence][turn.option()][turn.heat()]);
    }
    return new Lineup(
        parent,
        List.copyOf(turns.subList(0, first + 1)),
        frontier,
        open,
        due,
        weave.cast,
        weave.used,
        parent.earned + price);
  }

  /** Works out the shop before each open turn, which every weave into this lineup shares. */
  private void mount(Lineup lineup) {
    if (lineup == mounted) {
      return;
    }
    mounted = lineup;
    while (before.size() <= lineup.open.length) {
      before.add(new Frontier(work));
    }
    before.get(0).copy(lineup.frontier);
    for (int i = 0; i < lineup.open.length; i++) {
      lineup.open[i].addTo(before.get(i + 1).copy(before.get(i)));
    }
    heatsAdded += lineup.open.length;
  }

  private boolean hasFreerTwin(Sequence cast, int option, Frontier end) {
    long free = end.free(cast.pouring.machines[option]);
    for (int other = 0; other < cast.offsets.length; other++) {
      long otherFree = end.free(cast.pouring.machines[other]);
      if ((otherFree < free || (otherFree == free && other < option))
          && feed.routing(cast, other) != null
          && Arrays.equals(cast.offsets[other], cast.offsets[option])) {
        return true;
      }
    }
    return false;
  }

  /** The next start below {@code at} that changes the order of the heats. */
  private long earlier(Lineup lineup, long[] rhythm, long at) {
    long next = Long.MIN_VALUE;
    for (long due : rhythm) {
      int place = placeOf(lineup, at + due);
      next = place == 0 ? next : Math.max(next, lineup.due[place - 1] - due - 1);
    }
    return Math.min(next, at - stride);
  }

  private static int placeOf(Lineup lineup, long due) {
    int place = lineup.open.length;
    while (place > 0 && lineup.due[place - 1] > due) {
      place--;
    }
    return place;
  }

  /** Runs the merged order on the trial frontier, and lists its turns if asked. */
  private boolean fits(
      Lineup lineup,
      Sequence cast,
      int option,
      long at,
      boolean proven,
      @Nullable List<Turn> turns) {
    long[] rhythm = rhythms[cast.pouring.sequence][option];
    int[][] routing = proven ? feed.routing(cast, option) : null;
    int place = placeOf(lineup, at + rhythm[0]);
    trial.copy(before.get(place));
    boolean fits = true;
    for (int heat = 0; fits && (heat < rhythm.length || place < lineup.open.length); heatsAdded++) {
      if (heat < rhythm.length
          && (place == lineup.open.length || lineup.due[place] > at + rhythm[heat])) {
        fits = trial.add(cast, option, heat, routing == null ? null : routing[heat]);
        if (turns != null) {
          turns.add(new Turn(cast, option, heat, proven ? feed : null));
        }
        heat++;
      } else {
        fits = lineup.open[place].addTo(trial);
        if (turns != null) {
          turns.add(lineup.open[place]);
        }
        place++;
      }
    }
    return fits;
  }

  private Weave measured(Lineup lineup, int cast, int option, long at, boolean proven) {
    double used = 0;
    long makespan = 0;
    for (int machine = 0; machine < weights.length; machine++) {
      used += weights[machine] * trial.free(machine);
      makespan =
          machine < work.firstCaster ? 0 : Math.max(makespan, trial.free(machine) - work.setup);
    }
    return new Weave(lineup, cast, option, at, proven, used, makespan);
  }
}
