package io.plantagent.solvers.sinter;

import io.plantagent.solvers.sinter.BlendSolution.Change;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Explains a problem that has no blend: which limits conflict, and the least change that frees
 * them.
 */
final class LimitConflictFinder {
  private static final int FIGURES = 5;
  private static final int MOST_CHANGES = 30;
  private static final int HALVINGS = 20;

  private final LinearProgramRunner runner;
  private final MassBalance balance;

  LimitConflictFinder(LinearProgramRunner runner) {
    this.runner = runner;
    this.balance = runner.balance;
  }

  BlendSolution.Infeasible explain() {
    List<Limit> all = runner.limits();
    List<Limit> conflict = conflict(all);
    List<Change> single = changes(conflict, all);
    List<Change> least = single.isEmpty() ? together(conflict) : single.subList(0, 1);
    return new BlendSolution.Infeasible(
        conflict, least, single.stream().skip(1).toList(), runner.evaluations());
  }

  /** Each order of trial ends in a set with no limit to spare; the shorter is easier to read. */
  private List<Limit> conflict(List<Limit> limits) {
    List<Limit> linear = limits.stream().filter(limit -> !limit.kind().isSwitching()).toList();
    List<Limit> suspects = new ArrayList<>(conflicts(linear) ? linear : limits);
    List<Limit> forward = needed(List.of(), suspects);
    Collections.reverse(suspects);
    List<Limit> backward = needed(List.of(), suspects);
    List<Limit> shorter = backward.size() < forward.size() ? backward : forward;
    return limits.stream().filter(shorter::contains).toList();
  }

  /**
   * Those of the suspects without which they and {@code given} would not conflict, found by halves.
   */
  private List<Limit> needed(List<Limit> given, List<Limit> suspects) {
    if (!given.isEmpty() && conflicts(given)) {
      return List.of();
    }
    if (suspects.size() <= 1) {
      return List.copyOf(suspects);
    }
    List<Limit> first = suspects.subList(0, suspects.size() / 2);
    List<Limit> ofSecond =
        needed(join(given, first), suspects.subList(first.size(), suspects.size()));
    return join(needed(join(given, ofSecond), first), ofSecond);
  }

  /** Each limit of a conflict that can free {@code limits} alone, the smallest change first. */
  private List<Change> changes(List<Limit> conflict, List<Limit> limits) {
    return conflict.stream()
        .flatMap(limit -> least(limit, without(limits, limit)).stream())
        .sorted(Comparator.comparingDouble(Change::size))
        .toList();
  }

  /**
   * For several conflicts: drops one limit of each, then brings each back as far as it will come.
   */
  private List<Change> together(List<Limit> first) {
    List<Limit> kept = runner.limits();
    List<Limit> dropped = new ArrayList<>();
    while (conflicts(kept)) {
      if (dropped.size() == MOST_CHANGES || runner.isSpent()) {
        return List.of();
      }
      List<Limit> conflict = dropped.isEmpty() ? first : conflict(kept);
      Limit weakest =
          changes(conflict, conflict).stream()
              .map(Change::limit)
              .findFirst()
              .orElse(conflict.get(0));
      dropped.add(weakest);
      kept = without(kept, weakest);
    }
    List<Change> changes = new ArrayList<>();
    for (Limit limit : dropped) {
      Limit restored = limit;
      if (!admits(join(kept, List.of(limit)))) {
        Optional<Change> change = least(limit, kept);
        if (change.isEmpty()) {
          return List.of();
        }
        changes.add(change.get());
        restored = limit.at(change.get().to());
      }
      kept = join(kept, List.of(restored));
    }
    return changes;
  }

  /** How near to its value a limit can stay beside the others; empty if dropping it is no help. */
  private Optional<Change> least(Limit limit, List<Limit> others) {
    if (limit.kind().isSwitching()) {
      return admits(others)
          ? Optional.of(new Change(limit, bisect(limit, others)))
          : Optional.empty();
    }
    BlendObjective.Quotient level = balance.level(limit);
    BlendObjective objective = limit.side() == Limit.Side.MAX ? level : level.negated();
    double[] shares =
        new FeederBranchAndBound(runner, runner.region(others), objective)
            .run(BranchingBudget.ASIDE)
            .shares();
    return shares == null || !Double.isFinite(level.at(shares))
        ? Optional.empty()
        : Optional.of(new Change(limit, outward(limit, level.at(shares))));
  }

  private double bisect(Limit limit, List<Limit> others) {
    boolean count = limit.kind() == Limit.Kind.MAX_MATERIALS;
    double fails = limit.value();
    double works = count ? balance.size : 0;
    for (int i = 0; i < HALVINGS && !(count && works - fails <= 1); i++) {
      double middle = count ? Math.floor((fails + works) / 2) : (fails + works) / 2;
      if (admits(join(others, List.of(limit.at(middle))))) {
        works = middle;
      } else {
        fails = middle;
      }
    }
    return outward(limit, works);
  }

  /** Rounded away from the limit, so that the figure works as it is printed. */
  private static double outward(Limit limit, double value) {
    RoundingMode away = limit.side() == Limit.Side.MAX ? RoundingMode.CEILING : RoundingMode.FLOOR;
    return BigDecimal.valueOf(value)
        .round(new MathContext(13))
        .round(new MathContext(FIGURES, away))
        .doubleValue();
  }

  /** Proved to have no blend. A search that is cut short neither conflicts nor admits. */
  private boolean conflicts(List<Limit> limits) {
    FeederBranchAndBound.Result result = search(limits);
    return result.shares() == null && result.proved();
  }

  private boolean admits(List<Limit> limits) {
    return search(limits).shares() != null;
  }

  private FeederBranchAndBound.Result search(List<Limit> limits) {
    BlendObjective any =
        new BlendObjective.Quotient(
            balance.cost.over(), DoubleStream.generate(() -> 1).limit(balance.size).toArray());
    return new FeederBranchAndBound(runner, runner.region(limits), any)
        .untilAny()
        .run(BranchingBudget.ASIDE);
  }

  private static List<Limit> join(List<Limit> some, List<Limit> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  private static List<Limit> without(List<Limit> limits, Limit dropped) {
    return limits.stream().filter(limit -> !limit.equals(dropped)).toList();
  }
}
