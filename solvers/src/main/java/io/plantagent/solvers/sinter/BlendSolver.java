package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.SearchOptions;
import java.util.List;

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
    LinearProgramRunner runner = new LinearProgramRunner(problem, options);
    try {
      FeederBranchAndBound.Result first = cheapest(runner, BranchingBudget.ANSWER);
      double[] shares = first.shares();
      if (shares == null) {
        return first.proved()
            ? new LimitConflictFinder(runner).explain()
            : new BlendSolution.NotFound(runner.evaluations());
      }
      CostIronFrontier frontier = new CostIronFrontier(runner);
      List<Blend> front =
          frontier.trace(frontier.richestAtCostOf(runner.balance.blend(shares)), frontPoints);
      Blend cheapest = front.get(0);
      ShadowPrices prices = new ShadowPrices(runner, cheapest);
      List<BlendSolution.Binding> binding = first.proved() ? prices.binding() : List.of();
      List<BlendSolution.BreakEven> breakEven = first.proved() ? prices.breakEven() : List.of();
      return new BlendSolution.Exact(
          front,
          first.proved() ? cheapest.cost() : Math.min(cheapest.cost(), first.bound()),
          binding,
          breakEven,
          first.proved() && frontier.isProved() && prices.isProved(),
          runner.evaluations());
    } catch (ArithmeticException e) {
      return new BlendSolution.NotFound(runner.evaluations());
    }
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
