package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.SearchOptions;
import java.util.List;
import java.util.function.BiFunction;

/** Finds the cheapest blend within every limit, and the front from there to the richest in iron. */
public final class BlendSolver {
  private BlendSolver() {}

  /**
   * The exact method, which is {@code auto} for sinter. It needs no seed. Cut short, it gives the
   * best blend so far with a bound, and as much of the front and the prices as it had time for.
   *
   * @param frontPoints how many evenly spaced grades the front has, beside its corners
   */
  public static BlendSolution exact(BlendProblem problem, int frontPoints, SearchOptions options) {
    return exact(new LinearProgramRunner(problem, options, BranchingRule.LEARNED), frontPoints);
  }

  /**
   * As {@link #exact}, with a simpler branching that suits a small yard. Its answers and its count
   * of evaluations stay the same to the last bit from one version to the next.
   */
  public static BlendSolution exactByShares(
      BlendProblem problem, int frontPoints, SearchOptions options) {
    return exact(new LinearProgramRunner(problem, options, BranchingRule.BY_SHARE), frontPoints);
  }

  /**
   * The cheapest blend as soon as it is proved, with the limits that it stands on. It has no front,
   * no break-even prices and no price for one more feeder, so it is not complete.
   */
  public static BlendSolution cheapest(BlendProblem problem, SearchOptions options) {
    LinearProgramRunner runner = new LinearProgramRunner(problem, options, BranchingRule.LEARNED);
    return solve(
        runner,
        (first, blend) ->
            new BlendSolution.Exact(
                List.of(blend),
                bound(first, blend),
                first.proved()
                    ? new ShadowPrices(runner, blend).bindingWithSameFeeders()
                    : List.of(),
                List.of(),
                false,
                runner.evaluations()));
  }

  private static BlendSolution exact(LinearProgramRunner runner, int frontPoints) {
    return solve(runner, (first, blend) -> withFrontAndPrices(runner, first, blend, frontPoints));
  }

  private static BlendSolution solve(
      LinearProgramRunner runner,
      BiFunction<FeederBranchAndBound.Result, Blend, BlendSolution> finish) {
    try {
      FeederBranchAndBound.Result first = cheapest(runner, BranchingBudget.ANSWER);
      double[] shares = first.shares();
      if (shares == null) {
        return first.proved()
            ? new LimitConflictFinder(runner).explain()
            : new BlendSolution.NotFound(runner.evaluations());
      }
      return finish.apply(first, runner.balance.blend(shares));
    } catch (ArithmeticException e) {
      return new BlendSolution.NotFound(runner.evaluations());
    }
  }

  private static BlendSolution withFrontAndPrices(
      LinearProgramRunner runner, FeederBranchAndBound.Result first, Blend blend, int frontPoints) {
    CostIronFrontier frontier = new CostIronFrontier(runner);
    List<Blend> front = frontier.trace(frontier.richestAtCostOf(blend), frontPoints);
    Blend cheapest = front.get(0);
    ShadowPrices prices = new ShadowPrices(runner, cheapest);
    List<BlendSolution.Binding> binding = first.proved() ? prices.binding() : List.of();
    List<BlendSolution.BreakEven> breakEven = first.proved() ? prices.breakEven() : List.of();
    return new BlendSolution.Exact(
        front,
        bound(first, cheapest),
        binding,
        breakEven,
        first.proved() && frontier.isProved() && prices.isProved(),
        runner.evaluations());
  }

  private static double bound(FeederBranchAndBound.Result first, Blend cheapest) {
    return first.proved() ? cheapest.cost() : Math.min(cheapest.cost(), first.bound());
  }

  /**
   * A swarm's front, with the exact ends beside it. Those take no part of the budget and ignore the
   * deadline: their own work is bounded, and the swarm never sees them.
   */
  public static BlendSolution search(
      BlendProblem problem, Algorithm algorithm, SearchOptions options) {
    LinearProgramRunner runner = new LinearProgramRunner(problem);
    MassBalance balance = runner.balance;
    try {
      FeederBranchAndBound.Result exact = cheapest(runner, BranchingBudget.ASIDE);
      if (exact.shares() == null && exact.proved()) {
        return new LimitConflictFinder(runner).explain();
      }
      Outcome outcome =
          algorithm.solve(
              BlendSearchEncoding.of(balance, runner.region(problem.limits())), options);
      List<Blend> front =
          outcome.front().stream().map(point -> balance.blend(point.point())).toList();
      if (front.isEmpty()) {
        return new BlendSolution.NotFound(outcome.evaluations());
      }
      return new BlendSolution.Searched(
          front,
          Math.min(front.get(0).cost(), exact.bound()),
          new CostIronFrontier(runner).richest(front.get(front.size() - 1)).tfe(),
          outcome.curve(),
          outcome.evaluations());
    } catch (ArithmeticException e) {
      return new BlendSolution.NotFound(runner.evaluations());
    }
  }

  private static FeederBranchAndBound.Result cheapest(
      LinearProgramRunner runner, BranchingBudget budget) {
    return new FeederBranchAndBound(runner, runner.region(runner.limits()), runner.balance.cost)
        .insisting()
        .run(budget);
  }
}
