package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;

/** The plain ant lion optimizer: one elite, and no mutation. */
final class AntLionOptimizer {
  static final Algorithm ALGORITHM =
      new Algorithm(
          "alo",
          Set.of(1),
          List.of(AntLionPopulation.ANTS, AntLionPopulation.ITERATIONS),
          AntLionOptimizer::run);

  private AntLionOptimizer() {}

  private static void run(Search search, Algorithm settings) {
    int iterations = settings.count(AntLionPopulation.ITERATIONS);
    search.plan(settings.count(AntLionPopulation.ANTS) * (1L + iterations));
    AntLionPopulation population = new AntLionPopulation(search, settings);
    for (int t = 1; t <= iterations; t++) {
      population.hunt(t);
    }
  }
}
