package io.plantagent.solvers.bench;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;

/**
 * The peer for one objective: commons-math3's active CMA-ES, restarted from a random point with
 * twice the population each time it stops, and a first step of 0.3 of each range.
 */
final class RestartedCmaEs {
  /** It runs as one of our algorithms, so that its evaluations are counted in the same way. */
  static final Algorithm ALGORITHM =
      new Algorithm("CMA-ES", Set.of(1), List.of(), (search, settings) -> run(search));

  private static final int MAX_POPULATION = 2000;

  private RestartedCmaEs() {}

  private static void run(Search search) {
    Box box = search.box();
    int n = box.dimension();
    MersenneTwister random = new MersenneTwister(search.random().nextLong());
    for (int population = 4 + (int) (3 * Math.log(n));
        ;
        population = Math.min(MAX_POPULATION, 2 * population)) {
      try {
        new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, random, false, null)
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(x -> search.evaluate(x.clone()).objective()),
                GoalType.MINIMIZE,
                new InitialGuess(box.randomPoint(search.random())),
                new SimpleBounds(
                    IntStream.range(0, n).mapToDouble(box::low).toArray(),
                    IntStream.range(0, n).mapToDouble(box::high).toArray()),
                new CMAESOptimizer.Sigma(
                    IntStream.range(0, n).mapToDouble(i -> 0.3 * box.width(i)).toArray()),
                new CMAESOptimizer.PopulationSize(population));
      } catch (MathIllegalStateException
          | org.apache.commons.math3.exception.MathUnsupportedOperationException brokenDown) {
        // Its decomposition can fail on a collapsed covariance, which is one more reason to
        // restart.
      }
    }
  }
}
