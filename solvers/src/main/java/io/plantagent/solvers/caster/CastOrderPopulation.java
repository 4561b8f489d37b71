package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Orders of casts, each guided by the nearest better one in Hamming distance. */
final class CastOrderPopulation {
  private final CastByCastDecoder decoder;
  private final double selection;
  private final double adaptation;
  private final EvaluationCounter counter;
  private final SplittableRandom random;
  private final int[][] whales;
  private final long[] costs;
  private final int[][] distances;
  private final long[] idle;

  /** Whether a whale's own move is the swap, or else the insertion. */
  private final boolean[] swaps;

  /** For a move: the casts not yet given a place, and where each stands in that list. */
  private final int[] spare;

  private final int[] spareAt;
  private int @Nullable [] best;
  private long bestCost;

  /** Only an order that beats {@code cost} is worth keeping. */
  CastOrderPopulation(
      CastByCastDecoder decoder,
      int size,
      double selection,
      double adaptation,
      EvaluationCounter counter,
      long cost) {
    this.decoder = decoder;
    this.selection = selection;
    this.adaptation = adaptation;
    this.counter = counter;
    random = new SplittableRandom(counter.seed());
    whales = new int[size][decoder.casts()];
    costs = new long[size];
    distances = new int[size][size];
    idle = new long[size];
    swaps = new boolean[size];
    spare = new int[decoder.casts()];
    spareAt = new int[decoder.casts()];
    bestCost = cost;
  }

  Optional<int[]> best() {
    return Optional.ofNullable(best);
  }

  /** This and the two iterations return false once the run is over. */
  boolean spawn() {
    return IntStream.range(0, whales.length).allMatch(this::restart);
  }

  /** Plain WSA: a whale with a guide moves, for better or worse. It is over when none has one. */
  boolean swim() {
    boolean moved = false;
    for (int whale = 0; whale < whales.length; whale++) {
      int guide = guideOf(whale);
      if (guide >= 0) {
        if (!counter.spend(1)) {
          return false;
        }
        int[] order = toward(whale, guide);
        replace(whale, order, evaluate(order, whale, guide));
        moved = true;
      }
    }
    return moved;
  }

  /** WSA-IC: a whale takes only a better place, and starts again after {@code stable} failures. */
  boolean swimWithCounter(long stable) {
    for (int whale = 0; whale < whales.length; whale++) {
      if (!counter.spend(1)) {
        return false;
      }
      int guide = guideOf(whale);
      boolean swap =
          (guide >= 0 || random.nextDouble() < adaptation) ? swaps[whale] : random.nextBoolean();
      int[] order = guide >= 0 ? toward(whale, guide) : nearby(whale, swap);
      long cost = evaluate(order, whale, guide);
      if (cost < costs[whale]) {
        replace(whale, order, cost);
        swaps[whale] = swap;
      } else if (idle[whale]++ == stable && !restart(whale)) {
        return false;
      }
    }
    return true;
  }

  private boolean restart(int whale) {
    if (!counter.spend(1)) {
      return false;
    }
    int[] order = IntStream.range(0, spare.length).toArray();
    OrderMutations.shuffle(order, random);
    swaps[whale] = random.nextBoolean();
    replace(whale, order, evaluate(order, whale, -1));
    return true;
  }

  private int guideOf(int whale) {
    int guide = -1;
    for (int other = 0; other < whales.length; other++) {
      if (costs[other] < costs[whale]
          && (guide < 0 || distances[whale][other] < distances[whale][guide])) {
        guide = other;
      }
    }
    return guide;
  }

  /** Where the two differ: the guide's cast by chance if it is still spare, else any spare one. */
  private int[] toward(int whale, int guide) {
    int[] own = whales[whale];
    int[] aim = whales[guide];
    int[] order = own.clone();
    int count = 0;
    for (int place = 0; place < own.length; place++) {
      if (own[place] != aim[place]) {
        spareAt[own[place]] = count;
        spare[count++] = own[place];
      }
    }
    for (int place = 0; place < own.length; place++) {
      if (own[place] != aim[place]) {
        int taken =
            random.nextDouble() < selection && spareAt[aim[place]] >= 0
                ? spareAt[aim[place]]
                : random.nextInt(count);
        order[place] = spare[taken];
        spare[taken] = spare[--count];
        spareAt[spare[taken]] = taken;
        spareAt[order[place]] = -1;
      }
    }
    return order;
  }

  private int[] nearby(int whale, boolean swap) {
    int[] order = whales[whale].clone();
    int from = random.nextInt(order.length);
    int to = (from + 1 + random.nextInt(order.length - 1)) % order.length;
    if (swap) {
      OrderMutations.swap(order, from, to);
    } else {
      OrderMutations.move(order, from, to);
    }
    return order;
  }

  /** A whale near its guide often lands on one of the two, which needs no decoding. */
  private long evaluate(int[] order, int whale, int guide) {
    if (guide >= 0 && Arrays.equals(order, whales[guide])) {
      return costs[guide];
    }
    if (Arrays.equals(order, whales[whale])) {
      return costs[whale];
    }
    long cost = decoder.cost(order);
    if (cost < bestCost) {
      best = order;
      bestCost = cost;
      counter.found(cost);
    }
    return cost;
  }

  private void replace(int whale, int[] order, long cost) {
    whales[whale] = order;
    costs[whale] = cost;
    idle[whale] = 0;
    for (int other = 0; other < whales.length; other++) {
      int[] theirs = whales[other];
      int distance = 0;
      for (int place = 0; place < order.length; place++) {
        distance += order[place] == theirs[place] ? 0 : 1;
      }
      distances[whale][other] = distance;
      distances[other][whale] = distance;
    }
  }
}
