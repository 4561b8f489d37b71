package io.plantagent.solvers.testbed;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Search;
import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Gives a test the inside of a run, so that it can try one mechanism alone. */
public final class SearchProbe {
  public static final List<Constraint> ONE_LIMIT = List.of(Constraint.atMostZero("limit"));

  private SearchProbe() {}

  /** A search with no limit on its evaluations, of which one has been made, at a given point. */
  public static Search search(Problem problem, double... start) {
    List<Search> caught = new ArrayList<>();
    Algorithm.Method method =
        (search, settings) -> {
          search.evaluate(start.clone());
          caught.add(search);
        };
    new Algorithm("probe", Set.of(1, 2), List.of(), method).solve(problem, SearchOptions.seeded(1));
    return caught.get(0);
  }

  /** A candidate with one objective, and then the value of each inequality. */
  public static Candidate single(double... values) {
    return candidate(1, values);
  }

  /** A candidate with two objectives, and then the value of each inequality. */
  public static Candidate pair(double... values) {
    return candidate(2, values);
  }

  private static Candidate candidate(int objectives, double[] given) {
    Problem problem =
        new Problem(
            Box.cube(1, 0, 1),
            objectives,
            Collections.nCopies(given.length - objectives, ONE_LIMIT.get(0)),
            (point, values) -> System.arraycopy(given, 0, values, 0, given.length));
    return search(problem, 0).best();
  }
}
