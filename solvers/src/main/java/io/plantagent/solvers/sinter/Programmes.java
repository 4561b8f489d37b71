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
final class Programmes {
  private static final int MOST_ROUNDS = 50;

  final Balance balance;

  private final SearchOptions options;
  private final Map<Limit, Row> rows = new HashMap<>();

  /** A large yard has many limits within groups, of which few matter: each joins once broken. */
  private final Set<String> awake = new HashSet<>();

  private long solved;
  private long counted;
  private boolean spent;

  Programmes(BlendProblem problem, SearchOptions options) {
    this.balance = new Balance(problem);
    this.options = options;
  }

  /** For work that is bounded by its own caps alone. */
  Programmes(BlendProblem problem) {
    this(problem, SearchOptions.seeded(0));
  }

  List<Limit> limits() {
    return balance.problem.limits();
  }

  Region region(Collection<Limit> limits) {
    return new Region(balance, limits, limit -> rows.computeIfAbsent(limit, this::row));
  }

  /** The problem's own limits, and one more. */
  Region regionWith(Limit extra) {
    return region(Stream.concat(limits().stream(), Stream.of(extra)).toList());
  }

  private Row row(Limit limit) {
    Goal.Quotient level = balance.level(limit);
    return Row.scaled(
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
      Goal goal, Region region, double[] lower, double[] upper, List<Row> extra, double guess) {
    if (goal instanceof Goal.Excess excess) {
      return solve(Simplex.of(excess, lower, upper), region, extra);
    }
    // Dinkelbach's method, which unlike a change of variables leaves bounds as bounds.
    Goal.Quotient quotient = (Goal.Quotient) goal;
    double level = guess;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] shares = solve(Simplex.linear(quotient.less(level), lower, upper), region, extra);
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

  private double @Nullable [] solve(Simplex simplex, Region region, List<Row> extra) {
    while (true) {
      List<Row> active = new ArrayList<>(extra);
      region.rows.forEach(
          (limit, row) -> {
            if (!isAsleep(limit)) {
              active.add(row);
            }
          });
      spent = spent || !options.allowsMoreThan(counted);
      counted += spent ? 0 : 1;
      solved++;
      double[] shares = simplex.solve(active);
      if (shares == null || !wake(region, shares)) {
        return shares;
      }
    }
  }

  private boolean isAsleep(Limit limit) {
    return limit.kind() == Limit.Kind.GROUP_SHARE && !awake.contains(limit.subject());
  }

  private boolean wake(Region region, double[] shares) {
    int before = awake.size();
    region.rows.forEach(
        (limit, row) -> {
          if (isAsleep(limit) && row.excess(shares) > Simplex.SLACK / 100) {
            awake.add(limit.subject());
          }
        });
    return awake.size() > before;
  }
}
