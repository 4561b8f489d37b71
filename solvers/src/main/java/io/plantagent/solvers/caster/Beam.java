package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/** One pass of a beam search: it adds a cast at a time, and keeps the lineups that waste least. */
final class Beam {
  private final Loom loom;
  private final double[] prices;
  private final int[] order;
  private final int width;
  private final int choice;
  private final PriorityQueue<Loom.Weave> kept;
  private final Comparator<Loom.Weave> byWaste = (a, b) -> Double.compare(waste(a), waste(b));
  private final Set<Long> seen = new HashSet<>();
  private List<Lineup> level;
  private int placed;
  private int expanded;
  private long makespan = Ticks.NEVER;

  /**
   * @param prices the time that each cast is expected to use
   * @param choice how many casts a lineup chooses among: the first that it lacks in {@code order}
   */
  Beam(Loom loom, Lineup start, double[] prices, int[] order, int width, int choice) {
    this.loom = loom;
    this.prices = prices;
    this.order = order;
    this.width = width;
    this.choice = choice;
    kept = new PriorityQueue<>(byWaste.reversed());
    level = List.of(start);
    placed = start.casts.cardinality();
  }

  boolean isDone() {
    return placed == order.length;
  }

  /** Once done. */
  Lineup best() {
    return level.get(0);
  }

  long makespan() {
    return makespan;
  }

  /** Extends one lineup. */
  void step() {
    Lineup lineup = level.get(expanded++);
    int tried = 0;
    for (int i = 0; i < order.length && tried < choice; i++) {
      if (!lineup.casts.get(order[i])) {
        tried++;
        loom.weave(lineup, order[i], this::offer);
      }
    }
    if (expanded == level.size()) {
      List<Loom.Weave> best = kept.stream().sorted(byWaste).toList();
      level = best.stream().map(weave -> loom.make(weave, prices[weave.cast()])).toList();
      makespan = best.get(0).makespan();
      kept.clear();
      seen.clear();
      expanded = 0;
      placed++;
    }
  }

  private void offer(Loom.Weave weave) {
    if (kept.size() == width && waste(weave) >= waste(requireNonNull(kept.peek()))) {
      return;
    }
    // The same casts, ending alike at the same time, have all but the same future.
    if (seen.add(
        (weave.parent().signature + weave.cast()) * 0x9E3779B97F4A7C15L
            + Math.round(weave.used()))) {
      kept.add(weave);
      if (kept.size() > width) {
        kept.remove();
      }
    }
  }

  private double waste(Loom.Weave weave) {
    return placed == order.length - 1
        ? weave.makespan()
        : weave.used() - weave.parent().earned - prices[weave.cast()];
  }
}
