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
 * Some casts, as an order of their heats. Only its end is open: the next cast may weave its heats
 * among those from the newest cast's first onward.
 */
final class Lineup {
  final @Nullable Lineup parent;

  /** The turns that were settled by the newest cast. */
  final List<Turn> settled;

  /** The shop after every settled turn. */
  final Frontier frontier;

  final Turn[] open;

  /** When each open turn is due, in order; a new cast's heats fall in among them by time. */
  final long[] due;

  /** The casts in it, by their places in the beam's list. */
  final BitSet casts;

  /** The same for any order of the same casts. */
  final long signature;

  final int newest;

  /** The time that it has used, and the time that its casts were expected to use. */
  final double used;

  final double earned;

  Lineup(Frontier start) {
    this(null, List.of(), start, new Turn[0], new long[0], -1, 0, 0);
  }

  Lineup(
      @Nullable Lineup parent,
      List<Turn> settled,
      Frontier frontier,
      Turn[] open,
      long[] due,
      int newest,
      double used,
      double earned) {
    this.parent = parent;
    this.settled = settled;
    this.frontier = frontier;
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

  /** It and its forebears, oldest first; the first has no cast. */
  List<Lineup> line() {
    List<Lineup> line = new ArrayList<>();
    for (Lineup lineup = this; lineup != null; lineup = lineup.parent) {
      line.add(lineup);
    }
    Collections.reverse(line);
    return line;
  }

  List<Turn> turns() {
    return Stream.concat(
            line().stream().flatMap(lineup -> lineup.settled.stream()), Arrays.stream(open))
        .toList();
  }
}
