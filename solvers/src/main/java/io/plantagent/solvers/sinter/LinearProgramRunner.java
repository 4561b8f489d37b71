package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.SearchOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves one problem's linear programmes, and counts them against its budget and deadline. */
final class LinearProgramRunner {
  private static final int MOST_ROUNDS = 50;

  final MassBalance balance;
  final BranchingRule rule;

  private final SearchOptions options;
  private final Map<Limit, LinearConstraint> rows = new HashMap<>();

  /** A large yard has many limits within groups, of which few matter: each joins once broken. */
  private final Set<String> activated = new HashSet<>();

  private long solved;
  private long counted;
  private boolean spent;

  LinearProgramRunner(BlendProblem problem, SearchOptions options, BranchingRule rule) {
    this.rule = rule;
    this.balance = new MassBalance(problem);
    this.options = options;
  }

  /** For work that is bounded by its own caps alone. */
  LinearProgramRunner(BlendProblem problem) {
    this(problem, SearchOptions.seeded(0), BranchingRule.BY_SHARE);
  }

  List<Limit> limits() {
    return balance.problem.limits();
  }

  FeasibleRegion region(Collection<Limit> limits) {
    return new FeasibleRegion(balance, limits, limit -> rows.computeIfAbsent(limit, this::row));
  }

  /** The problem's own limits, and one more. */
  FeasibleRegion regionWith(Limit extra) {
    return region(Stream.concat(limits().stream(), Stream.of(extra)).toList());
  }

  private LinearConstraint row(Limit limit) {
    BlendObjective.Quotient level = balance.level(limit);
    return LinearConstraint.scaled(
        limit.side() == Limit.Side.MAX
            ? level.less(limit.value())
            : level.negated().less(-limit.value()),
        0);
  }

  long solved() {
    return solved;
  }

  /** Stops with the budget, so that given as a budget it ends a second run at the same place. */
  long evaluations() {
    return counted;
  }

  boolean isSpent() {
    return spent;
  }

  /**
   * The best point of a region's linear limits, within these bounds and further rows; null if it
   * has none. {@code guess} is near the best value.
   */
  double @Nullable [] relax(
      BlendObjective objective,
      FeasibleRegion region,
      double[] lower,
      double[] upper,
      List<LinearConstraint> extra,
      double guess) {
    if (objective instanceof BlendObjective.Excess excess) {
      return solve(LinearProgram.of(excess, lower, upper), region, extra);
    }
    // Dinkelbach's method, which unlike a change of variables leaves bounds as bounds.
    BlendObjective.Quotient quotient = (BlendObjective.Quotient) objective;
    double level = guess;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] shares =
          solve(LinearProgram.linear(quotient.less(level), lower, upper), region, extra);
      if (shares == null || quotient.isLinear()) {
        return shares;
      }
      double reached = quotient.at(shares);
      double gain = round == 0 ? Math.abs(level - reached) : level - reached;
      if (!Double.isFinite(reached) || gain <= 1e-11 * Math.abs(reached)) {
        return shares;
      }
      level = reached;
    }
    throw new ArithmeticException("a quotient did not converge");
  }

  private double @Nullable [] solve(
      LinearProgram program, FeasibleRegion region, List<LinearConstraint> extra) {
    while (true) {
      List<LinearConstraint> active = new ArrayList<>(extra);
      region.rows.forEach(
          (limit, row) -> {
            if (!isDeferred(limit)) {
              active.add(row);
            }
          });
      spent = spent || !options.allowsMoreThan(counted);
      counted += spent ? 0 : 1;
      solved++;
      double[] shares = program.solve(active);
      if (shares == null || !activate(region, shares)) {
        return shares;
      }
    }
  }

  private boolean isDeferred(Limit limit) {
    return limit.kind() == Limit.Kind.GROUP_SHARE && !activated.contains(limit.subject());
  }

  private boolean activate(FeasibleRegion region, double[] shares) {
    int before = activated.size();
    region.rows.forEach(
        (limit, row) -> {
          if (isDeferred(limit) && row.excess(shares) > LinearProgram.SLACK / 100) {
            activated.add(limit.subject());
          }
        });
    return activated.size() > before;
  }
}
