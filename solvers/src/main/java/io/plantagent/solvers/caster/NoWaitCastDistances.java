package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A line on which nothing may wait is a travelling salesman's problem: each cast follows another at
 * a fixed distance. The last city stands for the empty shop.
 */
final class NoWaitCastDistances {
  private static final int MOST_CASTS = 2000;
  private static final int MOST_TO_BOUND = 400;
  private static final int NEIGHBOURS = 12;

  final long[][] distances;

  /** The cities that best follow each. */
  final int[][] nearest;

  /** What every tour pays, and so has been taken out of the distances. */
  private long fixed;

  static boolean suits(SchedulingProblem problem) {
    return problem.isLine()
        && problem.machines.size() == problem.firstCaster + 1
        && problem.sequences.length >= 4
        && problem.sequences.length <= MOST_CASTS
        && Arrays.stream(problem.tasks)
            .allMatch(
                task ->
                    task.shortest > 0
                        && task.soonest == 0
                        && !Microseconds.isLimit(task.last)
                        && (task.isPouring() || task.link.hold() == 0));
  }

  NoWaitCastDistances(SchedulingProblem problem) {
    int casts = problem.sequences.length;
    long[][] enters = new long[casts][problem.machines.size()];
    long[][] leaves = new long[casts][problem.machines.size()];
    distances = new long[casts + 1][casts + 1];
    for (int cast = 0; cast < casts; cast++) {
      PouringSequence sequence = problem.sequences[cast];
      int last = sequence.heats() - 1;
      for (int step = 0; step < problem.firstCaster; step++) {
        enters[cast][step] = -sequence.lead(0, step);
        leaves[cast][step] =
            sequence.offsets[0][last]
                - sequence.lead(last, step)
                + sequence.routes[last][step].shortest;
      }
      leaves[cast][problem.firstCaster] = sequence.pouring.shortest + problem.setup;
      distances[casts][cast] = sequence.lead(0, 0);
      distances[cast][casts] = sequence.pouring.shortest;
    }
    for (int from = 0; from < casts; from++) {
      for (int to = 0; to < casts; to++) {
        for (int machine = 0; machine <= problem.firstCaster; machine++) {
          distances[from][to] =
              Math.max(distances[from][to], leaves[from][machine] - enters[to][machine]);
        }
      }
    }
    reduce();
    nearest = IntStream.rangeClosed(0, casts).mapToObj(this::nearestTo).toArray(int[][]::new);
  }

  /** No tour is shorter. */
  long bound() {
    return fixed;
  }

  private int[] nearestTo(int from) {
    return IntStream.range(0, distances.length)
        .filter(to -> to != from)
        .boxed()
        .sorted(Comparator.comparingLong(to -> distances[from][to]))
        .limit(NEIGHBOURS)
        .mapToInt(to -> to)
        .toArray();
  }

  /**
   * Takes out a cost for leaving and for entering each city, which changes all tours alike. With
   * the assignment problem's dual values, what is left shows which steps are truly cheap.
   */
  private void reduce() {
    int cities = distances.length;
    long[] leaving = new long[cities];
    long[] entering = new long[cities + 1];
    int[] from = new int[cities + 1];
    Arrays.fill(from, -1);
    for (int city = 0; city < cities; city++) {
      distances[city][city] = Microseconds.NEVER / 8;
    }
    for (int to = 0; to < cities; to++) {
      int column = to;
      entering[to] = Arrays.stream(distances).mapToLong(row -> row[column]).min().orElseThrow();
    }
    for (int city = 0; city < cities; city++) {
      int row = city;
      leaving[city] =
          IntStream.range(0, cities)
              .mapToLong(to -> distances[row][to] - entering[to])
              .min()
              .orElseThrow();
    }
    for (int city = 0; city < cities && cities <= MOST_TO_BOUND; city++) {
      assign(city, leaving, entering, from);
    }
    for (int city = 0; city < cities; city++) {
      fixed += leaving[city] + entering[city];
      for (int to = 0; to < cities; to++) {
        distances[city][to] -= leaving[city] + entering[to];
      }
    }
  }

  /** The Hungarian method's step: gives one more city a successor, by a shortest chain of swaps. */
  private void assign(int city, long[] leaving, long[] entering, int[] from) {
    int spare = distances.length;
    long[] reach = new long[spare];
    Arrays.fill(reach, Microseconds.NEVER);
    int[] via = new int[spare];
    boolean[] seen = new boolean[spare + 1];
    from[spare] = city;
    int at = spare;
    while (from[at] >= 0) {
      seen[at] = true;
      int next = -1;
      for (int to = 0; to < spare; to++) {
        long cost = distances[from[at]][to] - leaving[from[at]] - entering[to];
        if (!seen[to] && cost < reach[to]) {
          reach[to] = cost;
          via[to] = at;
        }
        next = !seen[to] && (next < 0 || reach[to] < reach[next]) ? to : next;
      }
      long step = reach[next];
      for (int to = 0; to <= spare; to++) {
        if (seen[to]) {
          leaving[from[to]] += step;
          entering[to] -= step;
        } else {
          reach[to] -= step;
        }
      }
      at = next;
    }
    for (; at != spare; at = via[at]) {
      from[at] = from[via[at]];
    }
  }
}
