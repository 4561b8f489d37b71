package io.plantagent.solvers.bench;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Vectors;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each algorithm's time for one evaluation of a ten-variable problem that costs next to nothing.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class OwnCost {
  private static final int EVALUATIONS = 50_000;
  private static final Box BOX = Box.cube(10, -3, 5);
  private static final Problem ONE = Problem.minimize(BOX, x -> Vectors.dot(x, x));
  private static final Problem TWO =
      Problem.minimize(BOX, x -> Vectors.dot(x, x), x -> Vectors.dot(x, x) - 4 * x[0]);

  @Param({
    "auto",
    "CMA-ES",
    "cafoabm",
    "foa",
    "afsa-sa",
    "afsa",
    "wsa-ic",
    "wsa",
    "lealo",
    "alo",
    "rd-cmopso",
    "cmopso",
    "NSGA-II"
  })
  public String algorithm = "";

  private long seed;

  /** Default runs, one after another, until they have made the evaluations. */
  @Benchmark
  @OperationsPerInvocation(EVALUATIONS)
  public double evaluation() {
    if (algorithm.equals("NSGA-II")) {
      return Nsga2.front(TWO, seed++, EVALUATIONS).size();
    }
    Algorithm method =
        algorithm.equals("CMA-ES") ? RestartedCmaEs.ALGORITHM : Catalogue.named(algorithm);
    double sum = 0;
    for (long left = EVALUATIONS; left > 0; ) {
      Outcome outcome =
          method.solve(
              method.objectives().contains(1) ? ONE : TWO,
              SearchOptions.seeded(seed++).withBudget(left));
      left -= outcome.evaluations();
      sum += outcome.best().objective();
    }
    return sum;
  }
}
