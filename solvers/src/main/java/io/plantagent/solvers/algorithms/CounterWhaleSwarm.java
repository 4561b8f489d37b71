package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The whale swarm with an iterative counter, which finds many optima in one run: a whale moves only
 * to a better place, and one that has settled is recorded and starts again.
 */
final class CounterWhaleSwarm {
  private static final Parameter STABILITY =
      Parameter.count(
          "stability", 100, 1, 10_000, "Ts over the dimension: idle iterations before a restart");
  private static final Parameter THRESHOLD =
      Parameter.number("threshold", 1e-8, 0, 1e12, "Tf, how far above the best an optimum may be");
  private static final Parameter SEPARATION =
      Parameter.number(
          "separation", 1e-3, 0, 1, "optima closer than this, in widths of the box, are one");

  static final Algorithm ALGORITHM =
      new Algorithm(
          "wsa-ic",
          Set.of(1),
          List.of(
              WhalePopulation.WHALES,
              WhalePopulation.ITERATIONS,
              WhalePopulation.INTENSITY,
              STABILITY,
              THRESHOLD,
              SEPARATION),
          CounterWhaleSwarm::run);

  private CounterWhaleSwarm() {}

  private static void run(Search search, Algorithm settings) {
    int iterations = settings.count(WhalePopulation.ITERATIONS);
    double intensity = settings.number(WhalePopulation.INTENSITY);
    long stable = (long) settings.count(STABILITY) * search.box().dimension();
    search.plan((long) settings.count(WhalePopulation.WHALES) * iterations);
    DistinctOptima optima =
        new DistinctOptima(search.box(), settings.number(THRESHOLD), settings.number(SEPARATION));
    search.optimaFrom(() -> judge(optima, List.of(search.best())));
    Candidate[] whales = search.spawn(settings.count(WhalePopulation.WHALES));
    search.optimaFrom(() -> judge(optima, Arrays.asList(whales)));
    WhalePopulation population = new WhalePopulation(search, whales);
    long[] idle = new long[whales.length];
    for (long iteration = 0; iteration < iterations; iteration++) {
      long before = search.evaluations();
      for (int i = 0; i < whales.length; i++) {
        Candidate guide = population.guide(i);
        Candidate copy = guide == null ? whales[i] : population.toward(whales[i], guide, intensity);
        if (copy.beats(whales[i])) {
          population.replace(i, copy);
          idle[i] = 0;
        } else if (idle[i]++ == stable) {
          optima.record(whales[i]);
          population.replace(i, search.spawn());
          idle[i] = 0;
        }
      }
      if (search.evaluations() == before) {
        iteration += skipToNextRestart(idle, stable);
      }
    }
  }

  /** When all the whales tie, none has a guide, and nothing happens until one starts again. */
  private static long skipToNextRestart(long[] idle, long stable) {
    long wait = stable - Arrays.stream(idle).max().orElseThrow();
    Arrays.setAll(idle, i -> idle[i] + wait);
    return wait;
  }

  /** At the end every whale may be an optimum, settled or not. */
  private static List<Candidate> judge(DistinctOptima optima, List<Candidate> whales) {
    whales.forEach(optima::record);
    return optima.bestFirst();
  }
}
