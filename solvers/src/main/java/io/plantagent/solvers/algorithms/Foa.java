package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.algorithms.Flight.Fly;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;

/** Plain fruit fly optimization: every fly leaves the best place so far, with one fixed radius. */
final class Foa {
  static final Algorithm ALGORITHM =
      new Algorithm(
          "foa",
          Set.of(1),
          List.of(Flight.FLIES, Flight.GENERATIONS, Flight.RADIUS, Flight.RECIPROCAL),
          Foa::run);

  private Foa() {}

  private static void run(Search search, Algorithm settings) {
    int flies = settings.count(Flight.FLIES);
    int generations = settings.count(Flight.GENERATIONS);
    double radius = settings.number(Flight.RADIUS);
    search.plan(1 + (long) flies * generations);
    Flight flight = new Flight(search, settings);
    Fly best = flight.anywhere();
    for (int generation = 0; generation < generations; generation++) {
      Fly origin = best;
      for (int i = 0; i < flies; i++) {
        Fly fly = flight.from(origin, radius);
        if (fly.smell.beats(best.smell)) {
          best = fly;
        }
      }
    }
  }
}
