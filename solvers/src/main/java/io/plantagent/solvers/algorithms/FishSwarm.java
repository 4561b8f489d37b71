package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Search;
import java.util.Set;

/** The plain artificial fish swarm. */
final class FishSwarm {
  static final Algorithm ALGORITHM =
      new Algorithm("afsa", Set.of(1), FishPopulation.PARAMETERS, FishSwarm::run);

  private FishSwarm() {}

  private static void run(Search search, Algorithm settings) {
    search.plan(FishPopulation.usualEvaluations(settings));
    FishPopulation population =
        new FishPopulation(search, settings, search.spawn(settings.count(FishPopulation.FISH)));
    for (int generation = 0;
        generation < settings.count(FishPopulation.GENERATIONS);
        generation++) {
      population.swim();
    }
  }
}
