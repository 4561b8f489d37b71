package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Heats to be poured back to back: a cast, or what is left of one, as tasks. */
final class PouringSequence {
  final CastPortion portion;
  final SchedulingTask pouring;

  /** Each heat's tasks upstream, in order. */
  final SchedulingTask[][] routes;

  /** By option and heat: when it is poured, from the start. The last entry is the end. */
  final long[][] offsets;

  final long[] leastOffsets;
  final long[] mostOffsets;

  PouringSequence(
      CastPortion portion, SchedulingTask pouring, SchedulingTask[][] routes, long[][] offsets) {
    this.portion = portion;
    this.pouring = pouring;
    this.routes = routes;
    this.offsets = offsets;
    leastOffsets = offsets[0].clone();
    mostOffsets = offsets[0].clone();
    for (long[] other : offsets) {
      Arrays.setAll(leastOffsets, heat -> Math.min(leastOffsets[heat], other[heat]));
      Arrays.setAll(mostOffsets, heat -> Math.max(mostOffsets[heat], other[heat]));
    }
  }

  int heats() {
    return routes.length;
  }

  /** Its tasks are numbered from here to its pouring, which comes last. */
  int firstTask() {
    return pouring.id - Arrays.stream(routes).mapToInt(route -> route.length).sum();
  }

  IntStream tasks() {
    return IntStream.rangeClosed(firstTask(), pouring.id);
  }

  /** The least time from the start of one of a heat's stays to the start of its pouring. */
  long lead(int heat, int fromStep) {
    long lead = 0;
    for (int step = fromStep; step < routes[heat].length; step++) {
      lead += routes[heat][step].shortest + routes[heat][step].link.lag();
    }
    return lead;
  }
}
