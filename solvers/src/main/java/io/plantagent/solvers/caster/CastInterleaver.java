package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Interleaves one more cast with an order of heats. Two casts pour at fixed intervals, so how their
 * heats alternate follows from how far apart they start: it slides the new cast earlier until it no
 * longer fits.
 */
final class CastInterleaver {
  private static final int MISSES = 2;
  private static final long AFTER_ALL = Microseconds.NEVER;

  /**
   * One way to add a cast.
   *
   * @param at when its first heat would be poured, on the clock of the order of heats
   * @param proven whether it keeps to the machines that are known to feed it
   */
  record Placement(
      HeatOrder parent,
      int cast,
      int option,
      long at,
      boolean proven,
      double used,
      long makespan) {}

  private final SchedulingProblem problem;
  private final SequenceFeedPlans feed;
  private final PouringSequence[] casts;
  private final double[] weights;
  private final long stride;

  /** By sequence, option and heat: when it is due, from the start of pouring. */
  private final long[][][] dueOffsets;

  private final List<QueueEndState> before = new ArrayList<>();
  private final QueueEndState trial;
  private @Nullable HeatOrder prepared;
  private long heatsAdded;

  /**
   * @param foresight how much of its time upstream brings a heat's dispatch forward, from 0 to 1
   * @param weights what each machine's time counts for
   */
  CastInterleaver(
      SchedulingProblem problem,
      SequenceFeedPlans feed,
      PouringSequence[] casts,
      double foresight,
      double[] weights) {
    this.problem = problem;
    this.feed = feed;
    this.casts = casts;
    this.weights = weights;
    stride = problem.isLine() ? 1 : problem.meanPouringTime / 3 + 1;
    trial = new QueueEndState(problem);
    dueOffsets = new long[problem.sequences.length][][];
    for (PouringSequence cast : casts) {
      dueOffsets[cast.pouring.sequence] =
          Arrays.stream(cast.offsets)
              .map(offsets -> dueOffsets(cast, offsets, foresight))
              .toArray(long[][]::new);
    }
  }

  private static long[] dueOffsets(PouringSequence cast, long[] offsets, double foresight) {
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
  void offerPlacements(HeatOrder heatOrder, int index, Consumer<Placement> taker) {
    prepare(heatOrder);
    PouringSequence cast = casts[index];
    QueueEndState end = before.get(heatOrder.open.length);
    for (int option = 0; option < cast.offsets.length; option++) {
      if (feed.routing(cast, option) == null || hasEqualCasterFreeSooner(cast, option, end)) {
        continue;
      }
      int caster = cast.pouring.machines[option];
      int firstPlace = heatOrder.open.length;
      while (firstPlace > 0 && heatOrder.open[firstPlace - 1].caster() != caster) {
        firstPlace--;
      }
      long[] offsetsDue = dueOffsets[cast.pouring.sequence][option];
      long soonest =
          Math.max(
              end.free(caster) - problem.meanPouringTime,
              firstPlace == 0
                  ? -Microseconds.NEVER
                  : heatOrder.due[firstPlace - 1] - offsetsDue[0]);
      boolean proven =
          !fits(heatOrder, cast, option, AFTER_ALL, false, null)
              && fits(heatOrder, cast, option, AFTER_ALL, true, null);
      taker.accept(measured(heatOrder, index, option, AFTER_ALL, proven));
      int misses = 0;
      for (long at = earlier(heatOrder, offsetsDue, AFTER_ALL);
          at >= soonest && misses < MISSES;
          at = earlier(heatOrder, offsetsDue, at)) {
        if (fits(heatOrder, cast, option, at, proven, null)) {
          misses = 0;
          taker.accept(measured(heatOrder, index, option, at, proven));
        } else {
          misses++;
        }
      }
    }
  }

  /** The order of heats that a placement leads to. */
  HeatOrder make(Placement placement, double price) {
    HeatOrder parent = placement.parent;
    prepare(parent);
    PouringSequence cast = casts[placement.cast];
    int first =
        placeOf(parent, placement.at + dueOffsets[cast.pouring.sequence][placement.option][0]);
    List<HeatDispatch> dispatches = new ArrayList<>(Arrays.asList(parent.open).subList(0, first));
    fits(parent, cast, placement.option, placement.at, placement.proven, dispatches);
    QueueEndState queueEndState = new QueueEndState(problem).copy(before.get(first));
    dispatches.get(first).addTo(queueEndState);
    HeatDispatch[] open =
        dispatches.subList(first + 1, dispatches.size()).toArray(HeatDispatch[]::new);
    long[] due = new long[open.length];
    for (int i = 0; i < open.length; i++) {
      HeatDispatch heatDispatch = open[i];
      SchedulingTask pouring = heatDispatch.sequence().pouring;
      long start =
          trial.free(heatDispatch.caster()) - problem.setup - pouring.times[heatDispatch.option()];
      due[i] =
          Math.max(
              i == 0 ? -Microseconds.NEVER : due[i - 1],
              start + dueOffsets[pouring.sequence][heatDispatch.option()][heatDispatch.heat()]);
    }
    return new HeatOrder(
        parent,
        List.copyOf(dispatches.subList(0, first + 1)),
        queueEndState,
        open,
        due,
        placement.cast,
        placement.used,
        parent.earned + price);
  }

  /** Works out the shop before each open dispatch, which every placement in this order shares. */
  private void prepare(HeatOrder heatOrder) {
    if (heatOrder == prepared) {
      return;
    }
    prepared = heatOrder;
    while (before.size() <= heatOrder.open.length) {
      before.add(new QueueEndState(problem));
    }
    before.get(0).copy(heatOrder.queueEndState);
    for (int i = 0; i < heatOrder.open.length; i++) {
      heatOrder.open[i].addTo(before.get(i + 1).copy(before.get(i)));
    }
    heatsAdded += heatOrder.open.length;
  }

  private boolean hasEqualCasterFreeSooner(PouringSequence cast, int option, QueueEndState end) {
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
  private long earlier(HeatOrder heatOrder, long[] offsetsDue, long at) {
    long next = Long.MIN_VALUE;
    for (long due : offsetsDue) {
      int place = placeOf(heatOrder, at + due);
      next = place == 0 ? next : Math.max(next, heatOrder.due[place - 1] - due - 1);
    }
    return Math.min(next, at - stride);
  }

  private static int placeOf(HeatOrder heatOrder, long due) {
    int place = heatOrder.open.length;
    while (place > 0 && heatOrder.due[place - 1] > due) {
      place--;
    }
    return place;
  }

  /** Runs the merged order on the trial state, and lists its dispatches if asked. */
  private boolean fits(
      HeatOrder heatOrder,
      PouringSequence cast,
      int option,
      long at,
      boolean proven,
      @Nullable List<HeatDispatch> dispatches) {
    long[] offsetsDue = dueOffsets[cast.pouring.sequence][option];
    int[][] routing = proven ? feed.routing(cast, option) : null;
    int place = placeOf(heatOrder, at + offsetsDue[0]);
    trial.copy(before.get(place));
    boolean fits = true;
    for (int heat = 0;
        fits && (heat < offsetsDue.length || place < heatOrder.open.length);
        heatsAdded++) {
      if (heat < offsetsDue.length
          && (place == heatOrder.open.length || heatOrder.due[place] > at + offsetsDue[heat])) {
        fits = trial.add(cast, option, heat, routing == null ? null : routing[heat]);
        if (dispatches != null) {
          dispatches.add(new HeatDispatch(cast, option, heat, proven ? feed : null));
        }
        heat++;
      } else {
        fits = heatOrder.open[place].addTo(trial);
        if (dispatches != null) {
          dispatches.add(heatOrder.open[place]);
        }
        place++;
      }
    }
    return fits;
  }

  private Placement measured(HeatOrder heatOrder, int cast, int option, long at, boolean proven) {
    double used = 0;
    long makespan = 0;
    for (int machine = 0; machine < weights.length; machine++) {
      used += weights[machine] * trial.free(machine);
      makespan =
          machine < problem.firstCaster
              ? 0
              : Math.max(makespan, trial.free(machine) - problem.setup);
    }
    return new Placement(heatOrder, cast, option, at, proven, used, makespan);
  }
}
