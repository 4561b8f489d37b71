package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.auto.AutoAlgorithm;
import io.plantagent.solvers.search.Algorithm;
import java.util.List;

/** Every search algorithm, by the name that files and the command line use. */
public final class Catalogue {
  private static final List<Algorithm> ALL =
      List.of(
          AutoAlgorithm.ALGORITHM,
          ConstrainedFruitFlyOptimizer.ALGORITHM,
          FruitFlyOptimizer.ALGORITHM,
          RegionDivisionParticleSwarm.ALGORITHM,
          MultiObjectiveParticleSwarm.ALGORITHM,
          AnnealedFishSwarm.ALGORITHM,
          FishSwarm.ALGORITHM,
          CounterWhaleSwarm.ALGORITHM,
          WhaleSwarm.ALGORITHM,
          LevyAntLionOptimizer.ALGORITHM,
          AntLionOptimizer.ALGORITHM);

  private Catalogue() {}

  public static List<String> names() {
    return ALL.stream().map(Algorithm::name).toList();
  }

  /** The names of the algorithms that take so many objectives. */
  public static List<String> names(int objectives) {
    return ALL.stream()
        .filter(algorithm -> algorithm.objectives().contains(objectives))
        .map(Algorithm::name)
        .toList();
  }

  /**
   * An algorithm with its default parameters.
   *
   * @throws IllegalArgumentException listing the known names, if this is not one
   */
  public static Algorithm named(String name) {
    return ALL.stream()
        .filter(algorithm -> algorithm.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no solver " + name + ": use one of " + String.join(", ", names())));
  }
}
