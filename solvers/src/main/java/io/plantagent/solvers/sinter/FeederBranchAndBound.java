package io.plantagent.solvers.sinter;

import java.util.ArrayList;
import java.util.Arrays;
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

  /** A branch with no blend counts as a rise of this share of the objective. */
  private static final double DEAD_END = 0.01;

  /** Added to each branch's rise, since one that only takes a place still narrows the search. */
  private static final double LEAST_RISE = 1e-3;

  /**
   * @param shares the best found, or null
   * @param bound nothing is better than this
   * @param proved whether the shares are the best, or that there are none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Result(double @Nullable [] shares, double bound, boolean proved) {}

  /** The feeders that have been settled, and the best that they could give. */
  private record Node(BitSet on, BitSet off, double bound, long order, @Nullable Branch branch) {}

  /** The last feeder to be settled, and the best shares before that. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Branch(int feeder, boolean on, double[] before) {}

  private final LinearProgramRunner runner;
  private final FeasibleRegion region;
  private final BlendObjective objective;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(Node::order));
  private final List<LinearConstraint> extra = new ArrayList<>();
  private double @Nullable [] best;
  private double bestValue = Double.POSITIVE_INFINITY;
  private final FeederPseudoCosts pseudoCosts;

  /** No blend that beats the best has more of a material than this. */
  private final double[] highest;

  private long made;
  private boolean anyWillDo;
  private boolean insists;

  FeederBranchAndBound(
      LinearProgramRunner runner, FeasibleRegion region, BlendObjective objective) {
    this.runner = runner;
    this.region = region;
    this.objective = objective;
    pseudoCosts = new FeederPseudoCosts(region.upper.length);
    highest = region.upper.clone();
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
    long allowed = learns() ? budget.programmes(size, start) : budget.programmes(size);

    Node node = visit(new Node(needed(), new BitSet(), Double.NEGATIVE_INFINITY, made++, null));
    long tightenAt = 2L * size;
    while (node != null || (!open.isEmpty() && improves(open.element().bound))) {
      node = node == null ? open.remove() : node;
      long used = runner.solved() - start;
      boolean overtime = insists && best == null && used < BranchingBudget.ASIDE.programmes(size);
      if (used >= allowed || (runner.isSpent() && !overtime) || (anyWillDo && best != null)) {
        open.add(node);
        return new Result(best, Math.min(bestValue, open.element().bound), false);
      }
      if (learns() && used >= tightenAt) {
        tighten();
        tightenAt = 4 * (runner.solved() - start);
      }
      node = visit(node);
    }
    return new Result(best, bestValue, true);
  }

  private boolean learns() {
    return runner.rule == BranchingRule.LEARNED;
  }

  /**
   * Finds how much of each material a better blend could hold. A fuel that can never pass 5% then
   * takes a whole place at 5%, and a material that cannot reach its minimum is off.
   */
  private void tighten() {
    List<LinearConstraint> rows = new ArrayList<>(extra);
    if (objective instanceof BlendObjective.Quotient quotient && Double.isFinite(bestValue)) {
      rows.add(LinearConstraint.scaled(quotient.less(bestValue), 0));
    }
    double[] ones = new double[highest.length];
    Arrays.fill(ones, 1);
    for (int i = 0; i < highest.length && !runner.isSpent(); i++) {
      if (highest[i] > 0 && region.lower[i] == 0) {
        double[] own = new double[highest.length];
        own[i] = -1;
        double[] most =
            relax(new BlendObjective.Quotient(own, ones), needed(), new BitSet(), rows, 0, null);
        // The margin is far wider than the programme's rounding, so that no blend is cut off.
        double reach = most == null ? highest[i] : Math.min(highest[i], most[i] + 1e-4);
        highest[i] = reach < region.lowest[i] - FeasibleRegion.DUST ? 0 : reach;
      }
    }
  }

  private BitSet needed() {
    BitSet needed = new BitSet();
    IntStream.range(0, highest.length).filter(i -> region.lower[i] > 0).forEach(needed::set);
    return needed;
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
    int feeder = learns() && !anyWillDo ? costliest(node, shares, value) : undecided(node, shares);
    if (feeder < 0) {
      from(shares);
      return null;
    }
    Node on = child(node, new Branch(feeder, true, shares), value);
    Node off = child(node, new Branch(feeder, false, shares), value);
    boolean nearerOff = shares[feeder] < region.lowest[feeder] / 2;
    open.add(nearerOff ? on : off);
    return nearerOff ? off : on;
  }

  private Node child(Node node, Branch branch, double bound) {
    return branch.on
        ? new Node(with(node.on, branch.feeder), node.off, bound, made++, branch)
        : new Node(node.on, with(node.off, branch.feeder), bound, made++, branch);
  }

  private double @Nullable [] relax(Node node) {
    double guess = Double.isFinite(node.bound) ? node.bound : best == null ? 0 : bestValue;
    Branch branch = learns() ? node.branch : null;
    double[] shares =
        relax(objective, node.on, node.off, extra, guess, branch == null ? null : branch.before);
    if (branch != null) {
      double share = branch.before[branch.feeder];
      double moved = branch.on ? region.lowest[branch.feeder] - share : share;
      double most = DEAD_END * Math.abs(node.bound);
      if (moved > 0) {
        pseudoCosts.learn(
            branch.feeder,
            branch.on,
            moved,
            shares == null ? most : Math.min(most, objective.at(shares) - node.bound));
      }
    }
    return shares;
  }

  /** {@code before} is the best point of a wider programme, which stands if this one allows it. */
  private double @Nullable [] relax(
      BlendObjective goal,
      BitSet on,
      BitSet off,
      List<LinearConstraint> within,
      double guess,
      double @Nullable [] before) {
    int size = region.lower.length;
    int spare = region.mostRunning - on.cardinality();
    if (spare < 0) {
      return null;
    }
    double[] lower = region.lower.clone();
    double[] upper = region.upper.clone();
    double[] places = new double[size];
    for (int i = 0; i < size; i++) {
      if (on.get(i)) {
        lower[i] = Math.max(lower[i], region.lowest[i]);
      } else if (off.get(i) || spare == 0 || highest[i] == 0) {
        upper[i] = 0;
      } else if (upper[i] > 0) {
        places[i] = 1 / Math.max(highest[i], 1e-3);
      }
    }
    List<LinearConstraint> rows = new ArrayList<>(within);
    if (region.mostRunning < size && spare > 0) {
      // A feeder at a part of its highest share takes at least that part of a place.
      rows.add(LinearConstraint.scaled(places, spare));
    }
    if (before != null
        && IntStream.range(0, size).allMatch(i -> before[i] >= lower[i] && before[i] <= upper[i])
        && rows.stream().allMatch(row -> row.excess(before) <= LinearProgram.SLACK)) {
      return before;
    }
    return runner.relax(goal, region, lower, upper, rows, guess);
  }

  /** The feeder whose two branches should raise the bound most, or -1 if the shares need none. */
  private int costliest(Node node, double[] shares, double value) {
    boolean crowded = FeasibleRegion.running(shares) > region.mostRunning;
    double least = LEAST_RISE * Math.abs(value) + FeasibleRegion.DUST;
    int chosen = -1;
    double highestScore = 0;
    for (int i = 0; i < shares.length; i++) {
      double lacking = region.lowest[i] - shares[i];
      if (node.on.get(i) || shares[i] == 0 || (!crowded && lacking <= 0)) {
        continue;
      }
      for (boolean on : new boolean[] {false, true}) {
        if (!pseudoCosts.knows(i, on) && (!on || lacking > 0) && !runner.isSpent()) {
          relax(child(node, new Branch(i, on, shares), value));
        }
      }
      double score =
          (least + pseudoCosts.rise(i, false, shares[i]))
              * (least + pseudoCosts.rise(i, true, lacking));
      if (chosen < 0 || score > highestScore) {
        chosen = i;
        highestScore = score;
      }
    }
    return chosen;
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
