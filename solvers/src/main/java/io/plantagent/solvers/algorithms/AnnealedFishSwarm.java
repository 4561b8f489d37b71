package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The artificial fish swarm with a mutation operator and simulated annealing. The paper's bulletin
 * board is the search's best point.
 */
final class AnnealedFishSwarm {
  private static final Parameter STALL =
      Parameter.count("stall", 3, 1, 1_000_000, "generations without gain before a mutation");
  private static final Parameter MUTATION =
      Parameter.number(
          "mutation",
          0.1,
          0,
          100,
          "variables redrawn in each fish, on average: pm times the dimension");

  static final Algorithm ALGORITHM =
      new Algorithm(
          "afsa-sa",
          Set.of(1),
          Stream.of(FishPopulation.PARAMETERS, List.of(STALL, MUTATION), AnnealingPhase.PARAMETERS)
              .flatMap(List::stream)
              .toList(),
          AnnealedFishSwarm::run);

  private AnnealedFishSwarm() {}

  private static void run(Search search, Algorithm settings) {
    AnnealingPhase annealing = new AnnealingPhase(search, settings);
    search.plan(FishPopulation.usualEvaluations(settings) + annealing.evaluations());
    FishPopulation population =
        new FishPopulation(search, settings, search.spawn(settings.count(FishPopulation.FISH)));
    int stalled = 0;
    for (int generation = 0;
        generation < settings.count(FishPopulation.GENERATIONS);
        generation++) {
      Candidate bulletin = search.best();
      population.swim();
      stalled = search.best().beats(bulletin) ? 0 : stalled + 1;
      if (stalled >= settings.count(STALL)) {
        mutate(search, population.fish, settings.number(MUTATION) / search.box().dimension());
        stalled = 0;
      }
    }
    annealing.refine();
  }

  /** Redraws each coordinate of every fish but the best, with a given chance. */
  static void mutate(Search search, Candidate[] fish, double chance) {
    List<Candidate> school = Arrays.asList(fish);
    int best = school.indexOf(Collections.min(school, Candidate.BEST_FIRST));
    for (int i = 0; i < fish.length; i++) {
      double[] point = fish[i].point();
      boolean changed = false;
      for (int j = 0; j < point.length && i != best; j++) {
        if (search.random().nextDouble() < chance) {
          point[j] = search.box().at(j, search.random().nextDouble());
          changed = true;
        }
      }
      if (changed) {
        fish[i] = search.evaluate(point);
      }
    }
  }
}
