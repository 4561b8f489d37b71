package io.plantagent.solvers.sinter;

import io.plantagent.solvers.sinter.BlendSolution.Binding;
import io.plantagent.solvers.sinter.BlendSolution.BreakEven;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What the limits and the unused materials are worth at the cheapest blend. Each figure comes from
 * solving again: where limits meet, a dual value may promise a saving that relaxing never gives.
 */
final class ShadowPrices {
  /** A limit is relaxed by this share of its size. */
  private static final double NUDGE = 1e-6;

  /** The share of the mix at which a material has come in. */
  private static final double FOOTHOLD = 1e-4;

  private final LinearProgramRunner runner;
  private final MassBalance balance;
  private final double[] shares;
  private final double cost;
  private boolean proved = true;

  ShadowPrices(LinearProgramRunner runner, Blend cheapest) {
    this.runner = runner;
    this.balance = runner.balance;
    this.shares = cheapest.point();
    this.cost = cheapest.cost();
  }

  boolean isProved() {
    return proved && !runner.isSpent();
  }

  List<Binding> binding() {
    return binding(runner.limits());
  }

  /** Without the cap on materials, whose price takes a search of its own. */
  List<Binding> bindingWithSameFeeders() {
    return binding(
        runner.limits().stream()
            .filter(limit -> limit.kind() != Limit.Kind.MAX_MATERIALS)
            .toList());
  }

  private List<Binding> binding(List<Limit> limits) {
    List<Binding> binding = new ArrayList<>();
    for (Limit limit : limits) {
      if (!runner.isSpent() && isReached(limit)) {
        double price = limit.kind() == Limit.Kind.MAX_MATERIALS ? oneMore(limit) : slope(limit);
        // A limit of nothing on something that nobody wants is no news.
        if (price > 0 || !isAtZero(limit)) {
          binding.add(new Binding(limit, price));
        }
      }
    }
    return binding;
  }

  private boolean isAtZero(Limit limit) {
    return limit.kind().isBound() ? balance.share(limit) == 0 : limit.value() == 0;
  }

  private boolean isReached(Limit limit) {
    if (limit.kind() == Limit.Kind.MAX_MATERIALS) {
      return FeasibleRegion.running(shares) >= limit.value();
    }
    if (limit.kind() == Limit.Kind.MIN_FEED) {
      return IntStream.range(0, shares.length)
          .filter(i -> limit.subject().isEmpty() || i == balance.place(limit.subject()))
          .anyMatch(i -> shares[i] > 0 && shares[i] <= balance.share(limit) + FeasibleRegion.DUST);
    }
    return Math.abs(balance.level(limit).at(shares) - balance.value(limit)) <= nudge(limit) / 10;
  }

  private double nudge(Limit limit) {
    double usual =
        switch (limit.kind()) {
          case BIN -> balance.problem.feedRate() * balance.problem.horizonHours() / 10;
          case FEEDER, MIN_FEED -> balance.problem.feedRate() / 10;
          case GROUP, SHARE, GROUP_SHARE -> 10;
          default -> 0.01;
        };
    return NUDGE * Math.max(usual, Math.abs(limit.value()));
  }

  /** With the same feeders running. */
  private double slope(Limit limit) {
    double nudge = nudge(limit);
    FeasibleRegion relaxed =
        regionWith(limit, balance.value(limit) + limit.side().outward * nudge).switchedAs(shares);
    double[] better =
        runner.relax(balance.cost, relaxed, relaxed.lower, relaxed.upper, List.of(), cost);
    return better == null ? 0 : saving(better) / nudge;
  }

  private double oneMore(Limit limit) {
    FeederBranchAndBound.Result result =
        new FeederBranchAndBound(runner, regionWith(limit, limit.value() + 1), balance.cost)
            .from(shares)
            .run(BranchingBudget.ASIDE);
    proved &= result.proved();
    return saving(Objects.requireNonNull(result.shares()));
  }

  private double saving(double[] better) {
    double saving = cost - balance.cost.at(better);
    return saving > 1e-13 * Math.abs(cost) ? saving : 0;
  }

  private FeasibleRegion regionWith(Limit limit, double value) {
    return runner.region(
        runner.limits().stream().map(own -> own.equals(limit) ? limit.at(value) : own).toList());
  }

  List<BreakEven> breakEven() {
    List<BreakEven> prices = new ArrayList<>();
    long end = runner.solved() + BranchingBudget.ANSWER.programmes(shares.length) / 4;
    boolean convex = runner.region(runner.limits()).isConvex();
    for (int i = 0; i < shares.length && !runner.isSpent(); i++) {
      if (shares[i] == 0 && !convex && runner.solved() > end) {
        proved = false;
      } else if (shares[i] == 0) {
        breakEven(balance.problem.materials().get(i)).ifPresent(prices::add);
      }
    }
    return prices;
  }

  /** The price less the least extra cost that a tonne of it brings. Empty if that is not proved. */
  private Optional<BreakEven> breakEven(Material material) {
    FeasibleRegion with =
        runner.regionWith(Limit.min(Limit.Kind.SHARE, material.name(), 100 * FOOTHOLD));
    BlendObjective extra =
        new BlendObjective.Quotient(balance.cost.less(cost), balance.only(material.name(), 1));
    // In a convex region the first tonne is the cheapest to bring in.
    FeederBranchAndBound.Result result =
        new FeederBranchAndBound(runner, with, with.isConvex() ? balance.cost : extra)
            .run(BranchingBudget.ASIDE);
    proved &= result.proved();
    double[] best = result.shares();
    OptionalDouble price =
        best == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(material.price() - Math.max(0, extra.at(best)));
    return result.proved() ? Optional.of(new BreakEven(material.name(), price)) : Optional.empty();
  }
}
