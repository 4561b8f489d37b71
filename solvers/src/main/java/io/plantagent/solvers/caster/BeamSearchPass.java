package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * One pass of a beam search: it adds a cast at a time, and keeps the orders of heats that waste
 * least.
 */
final class BeamSearchPass {
  private final CastInterleaver interleaver;
  private final double[] prices;
  private final int[] order;
  private final int width;
  private final int choice;
  private final PriorityQueue<CastInterleaver.Placement> kept;
  private final Comparator<CastInterleaver.Placement> byWaste =
      (a, b) -> Double.compare(waste(a), waste(b));
  private final Set<Long> seen = new HashSet<>();
  private List<HeatOrder> level;
  private int placed;
  private int expanded;
  private long makespan = Microseconds.NEVER;

  /**
   * @param prices the time that each cast is expected to use
   * @param choice how many casts an order of heats chooses among: the first that it lacks in {@code
   *     order}
   */
  BeamSearchPass(
      CastInterleaver interleaver,
      HeatOrder start,
      double[] prices,
      int[] order,
      int width,
      int choice) {
    this.interleaver = interleaver;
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
  HeatOrder best() {
    return level.get(0);
  }

  long makespan() {
    return makespan;
  }

  /** Extends one order of heats. */
  void step() {
    HeatOrder heatOrder = level.get(expanded++);
    int tried = 0;
    for (int i = 0; i < order.length && tried < choice; i++) {
      if (!heatOrder.casts.get(order[i])) {
        tried++;
        interleaver.offerPlacements(heatOrder, order[i], this::offer);
      }
    }
    if (expanded == level.size()) {
      List<CastInterleaver.Placement> best = kept.stream().sorted(byWaste).toList();
      level =
          best.stream()
              .map(placement -> interleaver.make(placement, prices[placement.cast()]))
              .toList();
      makespan = best.get(0).makespan();
      kept.clear();
      seen.clear();
      expanded = 0;
      placed++;
    }
  }

  private void offer(CastInterleaver.Placement placement) {
    if (kept.size() == width && waste(placement) >= waste(requireNonNull(kept.peek()))) {
      return;
    }
    // The same casts, ending alike at the same time, have all but the same future.
    if (seen.add(
        (placement.parent().signature + placement.cast()) * 0x9E3779B97F4A7C15L
            + Math.round(placement.used()))) {
      kept.add(placement);
      if (kept.size() > width) {
        kept.remove();
      }
    }
  }

  private double waste(CastInterleaver.Placement placement) {
    return placed == order.length - 1
        ? placement.makespan()
        : placement.used() - placement.parent().earned - prices[placement.cast()];
  }
}
