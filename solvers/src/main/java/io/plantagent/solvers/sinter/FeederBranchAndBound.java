package io.plantagent.solvers.sinter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over which feeders run. ojAlgo's own integer solver races threads, so that ties
 * and cut-short runs would not replay, and it needs a binary and two rows for each feeder.
 */
final class FeederBranchAndBound {
  /** A node within this share of the best blend cannot improve on it. */
  private static final double GAP = 1e-9;

  /**
   * @param shares the best found, or null
   * @param bound nothing is better than this
   * @param proved whether the shares are the best, or that there are none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(double @Nullable [] shares, double bound, boolean proved) {}

  /** The feeders that have been settled, and the best that they could give. */
  private record Node(BitSet on, BitSet off, double bound, long order) {}

  private final LinearProgramRunner runner;
  private final FeasibleRegion region;
  private final BlendObjective objective;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::order));
  private final List<LinearConstraint> extra = new ArrayList<>();
  private double @Nullable [] best;
  private double bestValue = Double.POSITIVE_INFINITY;
  private long made;
  private boolean anyWillDo;
  private boolean insists;

  FeederBranchAndBound(
      LinearProgramRunner runner, FeasibleRegion region, BlendObjective objective) {
    this.runner = runner;
    this.region = region;
    this.objective = objective;
  }

  /** Starts from a blend that is known to be in the region. */
  FeederBranchAndBound from(double[] shares) {
    best = shares;
    bestValue = objective.at(shares);
    return this;
  }

  FeederBranchAndBound within(LinearConstraint row) {
    extra.add(row);
    return this;
  }

  FeederBranchAndBound untilAny() {
    anyWillDo = true;
    return this;
  }

  /** Goes a little past the deadline, if that is what it takes to have a blend. */
  FeederBranchAndBound insisting() {
    insists = true;
    return this;
  }

  /** The first node is always solved, and settles a convex region. */
  Result run(BranchingBudget budget) {
    int size = region.lower.length;
    long start = runner.solved();
    BitSet needed = new BitSet();
    IntStream.range(0, size).filter(i -> region.lower[i] > 0).forEach(needed::set);
    Node node = visit(new Node(needed, new BitSet(), Double.NEGATIVE_INFINITY, made++));
    while (node != null || (!open.isEmpty() && improves(open.element().bound))) {
      node = node == null ? open.remove() : node;
      long used = runner.solved() - start;
      boolean overtime = insists && best == null && used < BranchingBudget.ASIDE.programmes(size);
      if (used >= budget.programmes(size)
          || (runner.isSpent() && !overtime)
          || (anyWillDo && best != null)) {
        open.add(node);
        return new Result(best, Math.min(bestValue, open.element().bound), false);
      }
      node = visit(node);
    }
    return new Result(best, bestValue, true);
  }

  private boolean improves(double bound) {
    return best == null || bound < bestValue - GAP * Math.abs(bestValue);
  }

  /** Returns the child to dive into, if there is one. */
  private @Nullable Node visit(Node node) {
    double[] shares = relax(node);
    if (shares == null || !improves(objective.at(shares))) {
      return null;
    }
    double value = objective.at(shares);
    int feeder = undecided(node, shares);
    if (feeder < 0) {
      from(shares);
      return null;
    }
    Node on = new Node(with(node.on, feeder), node.off, value, made++);
    Node off = new Node(node.on, with(node.off, feeder), value, made++);
    boolean nearerOff = shares[feeder] < region.lowest[feeder] / 2;
    open.add(nearerOff ? on : off);
    return nearerOff ? off : on;
  }

  private double @Nullable [] relax(Node node) {
    int size = region.lower.length;
    int spare = region.mostRunning - node.on.cardinality();
    if (spare < 0) {
      return null;
    }
    double[] lower = region.lower.clone();
    double[] upper = region.upper.clone();
    double[] places = new double[size];
    for (int i = 0; i < size; i++) {
      if (node.on.get(i)) {
        lower[i] = Math.max(lower[i], region.lowest[i]);
      } else if (node.off.get(i) || spare == 0) {
        upper[i] = 0;
      } else if (upper[i] > 0) {
        places[i] = 1 / Math.max(upper[i], 1e-3);
      }
    }
    List<LinearConstraint> rows = new ArrayList<>(extra);
    if (region.mostRunning < size && spare > 0) {
      // A feeder at a part of its highest share takes at least that part of a place.
      rows.add(LinearConstraint.scaled(places, spare));
    }
    double guess = Double.isFinite(node.bound) ? node.bound : best == null ? 0 : bestValue;
    return runner.relax(objective, region, lower, upper, rows, guess);
  }

  /** The feeder to branch on, or -1 if the shares need none. */
  private int undecided(Node node, double[] shares) {
    boolean crowded = FeasibleRegion.running(shares) > region.mostRunning;
    int chosen = -1;
    double highest = 0;
    for (int i = 0; i < shares.length; i++) {
      double score = crowded ? shares[i] : Math.min(shares[i], region.lowest[i] - shares[i]);
      if (!node.on.get(i) && score > highest) {
        chosen = i;
        highest = score;
      }
    }
    return chosen;
  }

  private static BitSet with(BitSet feeders, int feeder) {
    BitSet more = (BitSet) feeders.clone();
    more.set(feeder);
    return more;
  }
}
