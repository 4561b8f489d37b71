package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some casts, as an order of their heats. Only its end is open: the next cast may interleave its
 * heats among those from the newest cast's first onward.
 */
final class HeatOrder {
  final @Nullable HeatOrder parent;

  /** The dispatches that were settled by the newest cast. */
  final List<HeatDispatch> settled;

  /** The shop after every settled dispatch. */
  final QueueEndState queueEndState;

  final HeatDispatch[] open;

  /** When each open dispatch is due, in order; a new cast's heats fall in among them by time. */
  final long[] due;

  /** The casts in it, by their places in the beam's list. */
  final BitSet casts;

  /** The same for any order of the same casts. */
  final long signature;

  final int newest;

  /** The time that it has used, and the time that its casts were expected to use. */
  final double used;

  final double earned;

  HeatOrder(QueueEndState start) {
    this(null, List.of(), start, new HeatDispatch[0], new long[0], -1, 0, 0);
  }

  HeatOrder(
      @Nullable HeatOrder parent,
      List<HeatDispatch> settled,
      QueueEndState queueEndState,
      HeatDispatch[] open,
      long[] due,
      int newest,
      double used,
      double earned) {
    this.parent = parent;
    this.settled = settled;
    this.queueEndState = queueEndState;
    this.open = open;
    this.due = due;
    this.newest = newest;
    this.used = used;
    this.earned = earned;
    casts = parent == null ? new BitSet() : (BitSet) parent.casts.clone();
    signature = parent == null ? 0 : parent.signature + new SplittableRandom(newest).nextLong();
    if (parent != null) {
      casts.set(newest);
    }
  }

  /** It and its ancestors, oldest first; the first has no cast. */
  List<HeatOrder> ancestry() {
    List<HeatOrder> ancestry = new ArrayList<>();
    for (HeatOrder heatOrder = this; heatOrder != null; heatOrder = heatOrder.parent) {
      ancestry.add(heatOrder);
    }
    Collections.reverse(ancestry);
    return ancestry;
  }

  List<HeatDispatch> dispatches() {
    return Stream.concat(
            ancestry().stream().flatMap(heatOrder -> heatOrder.settled.stream()),
            Arrays.stream(open))
        .toList();
  }
}
