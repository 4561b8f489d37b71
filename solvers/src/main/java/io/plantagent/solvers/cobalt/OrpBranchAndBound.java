package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.cobalt.ReactorTrain.Setting;
import io.plantagent.solvers.search.SearchOptions;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The exact method. A price on outlet cobalt turns the target into a cost, and one sweep then finds
 * the cheapest setting; the best price gives a lower bound. On a convex plant that bound is met at
 * once. Otherwise some reactor jumps across the target as the price passes, and its range is split.
 */
final class OrpBranchAndBound {
  /** A box is dropped once it cannot save this share of the zinc. */
  private static final double GAP = 1e-9;

  private static final double PRICING_GAP = 1e-13;
  private static final int MAX_SWEEPS_A_BOX = 200;
  private static final long MAX_REACTOR_SWEEPS = 5_000_000;

  /** Ranges of ORP, and the least zinc that any setting in them could meet the target with. */
  private static final class Node {
    final double[] lowMv;
    final double[] highMv;
    double bound;

    Node(double[] lowMv, double[] highMv, double bound) {
      this.lowMv = lowMv;
      this.highMv = highMv;
      this.bound = bound;
    }
  }

  private final ReactorTrain train;
  private final SearchOptions options;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(node -> node.bound));
  private Setting best;
  private double closedBound = Double.POSITIVE_INFINITY;
  private long sweeps;
  private boolean stopped;

  /** Solves a train whose strongest setting meets the target. */
  OrpBranchAndBound(ReactorTrain train, SearchOptions options) {
    this.train = train;
    this.options = options;
    best = train.at(train.strongest());
    open.add(new Node(train.weakest(), train.strongest(), 0));
    while (!open.isEmpty() && !stopped) {
      Node node = open.remove();
      explore(node);
    }
  }

  double[] bestMv() {
    return best.mv.clone();
  }

  /** The least zinc possible, for one mg/L at the inlet. */
  double bound() {
    double bound = Math.min(best.zinc, closedBound);
    return open.isEmpty() ? bound : Math.min(bound, open.element().bound);
  }

  long sweeps() {
    return sweeps;
  }

  private void explore(Node node) {
    Setting meets = train.at(node.highMv);
    if (meets.pass > train.allowedPass()) {
      return;
    }
    Setting misses = null;
    double penalty = 0;
    for (int i = 0; i < MAX_SWEEPS_A_BOX && !hopeless(node) && maySweep(); i++) {
      Setting next = train.cheapest(node.lowMv, node.highMv, penalty);
      double priced = next.zinc + penalty * (next.pass - train.allowedPass());
      node.bound = Math.max(node.bound, priced);
      if (next.pass > train.allowedPass()) {
        misses = next;
      } else {
        meets = next;
      }
      if (misses == null) {
        offer(next);
        break;
      }
      // The next price is the one at which the two settings cost the same.
      penalty = Math.max(0, (meets.zinc - misses.zinc) / (misses.pass - meets.pass));
      double ceiling = meets.zinc + penalty * (meets.pass - train.allowedPass());
      if (!Double.isFinite(penalty) || ceiling - node.bound <= PRICING_GAP * ceiling) {
        break;
      }
    }
    if (misses != null && !hopeless(node)) {
      offer(meets);
      split(node, misses, meets);
    } else {
      close(node);
    }
  }

  /** Tries the setting between two that just meets the target, and splits the box around it. */
  private void split(Node node, Setting misses, Setting meets) {
    double[] mv = misses.mv.clone();
    int reactor = -1;
    boolean reached = false;
    for (int i = 0; i < mv.length && !reached; i++) {
      if (mv[i] != meets.mv[i]) {
        reactor = i;
        reached = train.moveToTarget(mv, i, meets.mv[i]);
      }
    }
    offer(train.at(mv));
    double low = Math.min(misses.mv[reactor], meets.mv[reactor]);
    double high = Math.max(misses.mv[reactor], meets.mv[reactor]);
    // Keeping off the ends makes sure that both halves shrink.
    double margin = (high - low) / 20;
    double cut = Math.max(low + margin, Math.min(high - margin, mv[reactor]));
    if (hopeless(node) || cut <= node.lowMv[reactor] || cut >= node.highMv[reactor]) {
      close(node);
      return;
    }
    open.add(new Node(node.lowMv, with(node.highMv, reactor, cut), node.bound));
    open.add(new Node(with(node.lowMv, reactor, cut), node.highMv, node.bound));
  }

  private boolean maySweep() {
    stopped = sweeps * train.size() >= MAX_REACTOR_SWEEPS || !options.allowsMoreThan(sweeps);
    sweeps += stopped ? 0 : 1;
    return !stopped;
  }

  private boolean hopeless(Node node) {
    return node.bound >= best.zinc * (1 - GAP);
  }

  private void close(Node node) {
    closedBound = Math.min(closedBound, node.bound);
  }

  private void offer(Setting setting) {
    if (setting.zinc < best.zinc) {
      best = setting;
    }
  }

  private static double[] with(double[] values, int index, double value) {
    double[] copy = values.clone();
    copy[index] = value;
    return copy;
  }
}
