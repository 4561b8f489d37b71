package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Iterated local search on a {@link NoWaitCastDistances}: two neighbouring runs of casts change
 * places.
 */
final class CastOrderLocalSearch implements ResumableSearch {
  private static final int LONGEST_KICK = 30;
  private static final int TRIES_AN_EVALUATION = 100;

  /** One kick in so many is kept though it made the tour longer. */
  private static final int WANDER = 20;

  private final SearchInput input;
  private final long[][] distances;
  private final int[][] nearest;
  private final SplittableRandom random;
  private final int[] tour;
  private final int[] places;
  private final BitSet active = new BitSet();
  private int[] kept;
  private long keptLength = Long.MAX_VALUE;
  private int[] shortest;
  private long shortestLength = Long.MAX_VALUE;
  private @Nullable TaskSchedule best;
  private long tries;

  CastOrderLocalSearch(
      SearchInput input, NoWaitCastDistances noWaitCastDistances, SplittableRandom random) {
    this.input = input;
    this.distances = noWaitCastDistances.distances;
    this.nearest = noWaitCastDistances.nearest;
    this.random = random;
    tour = IntStream.range(0, distances.length).toArray();
    OrderMutations.shuffle(tour, random);
    places = new int[tour.length];
    kept = tour.clone();
    shortest = kept;
    active.set(0, tour.length);
  }

  @Override
  public long step() {
    tries = 0;
    for (int place = 0; place < tour.length; place++) {
      tour[place] = kept[place];
      places[tour[place]] = place;
    }
    kick();
    for (int city = active.nextSetBit(0); city >= 0; city = active.nextSetBit(0)) {
      active.clear(city);
      improveFrom(city);
    }
    long length = 0;
    for (int city : tour) {
      length += distances[city][ahead(city, 1)];
    }
    if (length <= keptLength || random.nextInt(WANDER * tour.length) == 0) {
      kept = tour.clone();
      keptLength = length;
    }
    if (length < shortestLength) {
      shortest = kept;
      shortestLength = length;
      best = null;
    }
    return 1 + (tries + 3L * tour.length) / TRIES_AN_EVALUATION;
  }

  @Override
  public TaskSchedule best() {
    if (best == null) {
      PouringSequence[] casts = input.problem().sequences;
      int empty =
          IntStream.range(0, shortest.length)
              .filter(place -> shortest[place] == casts.length)
              .findFirst()
              .orElseThrow();
      List<HeatDispatch> dispatches = new ArrayList<>();
      for (int i = 1; i <= casts.length; i++) {
        PouringSequence cast = casts[shortest[(empty + i) % shortest.length]];
        IntStream.range(0, cast.heats())
            .forEach(heat -> dispatches.add(new HeatDispatch(cast, 0, heat, null)));
      }
      best = input.feed().complete(input.base(), dispatches);
    }
    return best;
  }

  /** Three runs go into the opposite order, which no single move undoes. */
  private void kick() {
    int most = Math.min(LONGEST_KICK, (tour.length - 1) / 3);
    int city = random.nextInt(tour.length);
    int first = 1 + random.nextInt(most);
    int second = 1 + random.nextInt(most);
    int third = 1 + random.nextInt(most);
    exchange(city, first, first + second + third);
    exchange(city, second, second + third);
  }

  private void improveFrom(int a) {
    int afterA = ahead(a, 1);
    for (int afterB : nearest[a]) {
      long gain = distances[a][afterA] - distances[a][afterB];
      if (gain <= 0) {
        return;
      }
      int b = ahead(afterB, tour.length - 1);
      for (int afterC : nearest[b]) {
        tries += 3;
        int c = ahead(afterC, tour.length - 1);
        long change =
            distances[b][afterB]
                - distances[b][afterC]
                + distances[c][afterC]
                - distances[c][afterA];
        if (gain + change > 0 && gap(a, c) > gap(a, b)) {
          exchange(a, gap(a, b), gap(a, c));
          return;
        }
      }
    }
  }

  /** After a city, the first {@code cut} of the next {@code span} go behind the others. */
  private void exchange(int city, int cut, int span) {
    int[] run = new int[span];
    Arrays.setAll(run, i -> ahead(city, 1 + (cut + i) % span));
    active.set(city);
    active.set(run[span - cut - 1]);
    active.set(run[span - 1]);
    for (int i = 0; i < span; i++) {
      places[run[i]] = (places[city] + 1 + i) % tour.length;
      tour[places[run[i]]] = run[i];
    }
    tries += 2L * span;
  }

  private int ahead(int city, int steps) {
    return tour[(places[city] + steps) % tour.length];
  }

  private int gap(int from, int to) {
    return Math.floorMod(places[to] - places[from], tour.length);
  }
}
