package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;

/** The plain whale swarm: a whale always moves, and less eagerly the farther its guide is. */
final class WhaleSwarm {
  private static final Parameter ATTENUATION =
      Parameter.number(
          "attenuation",
          -20 * Math.log(0.25),
          0,
          1000,
          "eta times the box's diagonal; the paper's -20 ln 0.25");

  static final Algorithm ALGORITHM =
      new Algorithm(
          "wsa",
          Set.of(1),
          List.of(
              WhalePopulation.WHALES,
              WhalePopulation.ITERATIONS,
              WhalePopulation.INTENSITY,
              ATTENUATION),
          WhaleSwarm::run);

  private WhaleSwarm() {}

  private static void run(Search search, Algorithm settings) {
    int iterations = settings.count(WhalePopulation.ITERATIONS);
    double intensity = settings.number(WhalePopulation.INTENSITY);
    ScaledDistances distances = new ScaledDistances(search.box());
    double eta = settings.number(ATTENUATION) / distances.diagonal();
    search.plan((long) settings.count(WhalePopulation.WHALES) * iterations);
    WhalePopulation population =
        new WhalePopulation(search, search.spawn(settings.count(WhalePopulation.WHALES)));
    boolean moved = true;
    for (int iteration = 0; iteration < iterations && moved; iteration++) {
      moved = false;
      for (int i = 0; i < population.size(); i++) {
        Candidate guide = population.guide(i);
        if (guide != null) {
          double distance = Math.sqrt(distances.squared(population.whale(i), guide));
          population.replace(
              i,
              population.toward(population.whale(i), guide, intensity * Math.exp(-eta * distance)));
          moved = true;
        }
      }
    }
  }
}
