package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;

/** The plain ant lion optimizer: one elite, and no mutation. */
final class Alo {
  static final Algorithm ALGORITHM =
      new Algorithm("alo", Set.of(1), List.of(Colony.ANTS, Colony.ITERATIONS), Alo::run);

  private Alo() {}

  private static void run(Search search, Algorithm settings) {
    int iterations = settings.count(Colony.ITERATIONS);
    search.plan(settings.count(Colony.ANTS) * (1L + iterations));
    Colony colony = new Colony(search, settings);
    for (int t = 1; t <= iterations; t++) {
      colony.hunt(t, 1);
    }
  }
}
