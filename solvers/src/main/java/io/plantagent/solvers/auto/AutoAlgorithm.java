package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;

/** The algorithm called {@code auto}, for one objective or two. */
public final class AutoAlgorithm {
  private static final Parameter EVALUATIONS =
      Parameter.count(
          "evaluations",
          0,
          0,
          2_000_000_000,
          "length of the run; 0 is 40,000 and 20,000 a variable, up to 500,000");
  private static final Parameter FRONT =
      Parameter.count("front", 100, 2, 10_000, "the most points on the front of two objectives");

  public static final Algorithm ALGORITHM =
      new Algorithm("auto", Set.of(1, 2), List.of(EVALUATIONS, FRONT), AutoAlgorithm::run);

  private AutoAlgorithm() {}

  private static void run(Search search, Algorithm settings) {
    long given = settings.count(EVALUATIONS);
    long evaluations =
        given > 0 ? given : Math.min(500_000, 40_000 + 20_000L * search.box().dimension());
    if (search.problem().objectives() == 1) {
      SingleObjectiveSearch.run(search, evaluations);
    } else {
      ParetoFrontSearch.run(search, evaluations, settings.count(FRONT));
    }
  }
}
