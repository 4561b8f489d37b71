package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Search;
import java.util.Set;

/** The plain artificial fish swarm. */
final class Afsa {
  static final Algorithm ALGORITHM = new Algorithm("afsa", Set.of(1), School.PARAMETERS, Afsa::run);

  private Afsa() {}

  private static void run(Search search, Algorithm settings) {
    search.plan(School.usualEvaluations(settings));
    School school = new School(search, settings, search.spawn(settings.count(School.FISH)));
    for (int generation = 0; generation < settings.count(School.GENERATIONS); generation++) {
      school.swim();
    }
  }
}
