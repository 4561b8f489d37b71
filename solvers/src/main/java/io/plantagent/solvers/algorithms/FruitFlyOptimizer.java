package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.algorithms.FruitFlyEncoding.Fly;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;

/** Plain fruit fly optimization: every fly leaves the best place so far, with one fixed radius. */
final class FruitFlyOptimizer {
  static final Algorithm ALGORITHM =
      new Algorithm(
          "foa",
          Set.of(1),
          List.of(
              FruitFlyEncoding.FLIES,
              FruitFlyEncoding.GENERATIONS,
              FruitFlyEncoding.RADIUS,
              FruitFlyEncoding.RECIPROCAL),
          FruitFlyOptimizer::run);

  private FruitFlyOptimizer() {}

  private static void run(Search search, Algorithm settings) {
    int flies = settings.count(FruitFlyEncoding.FLIES);
    int generations = settings.count(FruitFlyEncoding.GENERATIONS);
    double radius = settings.number(FruitFlyEncoding.RADIUS);
    search.plan(1 + (long) flies * generations);
    FruitFlyEncoding encoding = new FruitFlyEncoding(search, settings);
    Fly best = encoding.anywhere();
    for (int generation = 0; generation < generations; generation++) {
      Fly origin = best;
      for (int i = 0; i < flies; i++) {
        Fly fly = encoding.from(origin, radius);
        if (fly.smell.beats(best.smell)) {
          best = fly;
        }
      }
    }
  }
}
