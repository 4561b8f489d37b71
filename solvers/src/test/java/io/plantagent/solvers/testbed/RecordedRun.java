package io.plantagent.solvers.testbed;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A run, and every point that it evaluated, in order. */
public record RecordedRun(Outcome outcome, List<double[]> points) {
  public static RecordedRun of(Algorithm algorithm, Problem problem, SearchOptions options) {
    List<double[]> points = new ArrayList<>();
    Problem.Model watched =
        (point, values) -> {
          points.add(point.clone());
          problem.model().evaluate(point, values);
        };
    Problem same =
        new Problem(
            problem.box(), problem.objectives(), problem.constraints(), watched, problem.repair());
    return new RecordedRun(algorithm.solve(same, options), points);
  }

  public static RecordedRun of(Algorithm algorithm, Problem problem) {
    return of(algorithm, problem, SearchOptions.seeded(1));
  }

  /** Equal for two runs only if they took the same path. */
  public int fingerprint() {
    return Arrays.deepHashCode(points.toArray());
  }

  /** How far from a value the first variable got, over a stretch of the run. */
  public double reach(double centre, int from, int to) {
    return points.subList(from, to).stream()
        .mapToDouble(point -> Math.abs(point[0] - centre))
        .max()
        .orElseThrow();
  }
}
