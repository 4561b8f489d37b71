package io.plantagent.solvers.sinter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The cheapest blend at each grade of iron, from the cheapest of all to the richest. */
final class CostIronFrontier {
  /** Grades closer than this, in per cent, are one grade. */
  private static final double SAME_TFE = 1e-6;

  private static final int MOST_CORNERS = 200;

  private final LinearProgramRunner runner;
  private final MassBalance balance;
  private final FeasibleRegion region;
  private boolean proved = true;

  CostIronFrontier(LinearProgramRunner runner) {
    this.runner = runner;
    this.balance = runner.balance;
    this.region = runner.region(runner.limits());
  }

  boolean isProved() {
    return proved;
  }

  /** Of the blends that cost the same as this one, the richest. */
  Blend richestAtCostOf(Blend blend) {
    double[] shares =
        new FeederBranchAndBound(runner, region, balance.iron.negated())
            .from(blend.point())
            .within(LinearConstraint.scaled(balance.cost.less(blend.cost()), 0))
            .run(BranchingBudget.ASIDE)
            .shares();
    Blend richer = balance.blend(Objects.requireNonNull(shares));
    return richer.tfe() > blend.tfe() + 100 * SAME_TFE ? richer : blend;
  }

  Blend richest(Blend known) {
    Blend top =
        best(new FeederBranchAndBound(runner, region, balance.iron.negated()).from(known.point()));
    return cheapestAt(top.tfe(), top);
  }

  /** So many evenly spaced grades, and every corner too where no feeder has to be switched. */
  List<Blend> trace(Blend cheapest, int points) {
    Blend richest = richest(cheapest);
    double span = richest.tfe() - cheapest.tfe();
    List<Blend> found = new ArrayList<>(List.of(richest));
    if (span > SAME_TFE) {
      // Downward, so that each search starts from a blend that is rich enough.
      Blend above = richest;
      for (int i = points - 2; i > 0 && !runner.isSpent(); i--) {
        above = cheapestAt(cheapest.tfe() + span * i / (points - 1), above);
        found.add(above);
      }
      if (region.isConvex()) {
        found.addAll(corners(cheapest, richest));
      }
    }
    proved &= !runner.isSpent();
    return undominated(cheapest, found);
  }

  /**
   * The front runs along edges of the region: a short step shows the edge, which ends in a corner.
   */
  private List<Blend> corners(Blend cheapest, Blend richest) {
    double step = Math.max(10 * SAME_TFE, 1e-4 * (richest.tfe() - cheapest.tfe()));
    List<Blend> corners = new ArrayList<>();
    Blend corner = cheapest;
    while (corner.tfe() + step < richest.tfe()
        && corners.size() < MOST_CORNERS
        && !runner.isSpent()) {
      Blend along = cheapestAt(corner.tfe() + step, richest);
      double tfe =
          Math.max(along.tfe(), balance.iron.at(region.farEnd(corner.point(), along.point())));
      if (!(tfe + step < richest.tfe())) {
        break;
      }
      corner = cheapestAt(tfe, richest);
      corners.add(corner);
    }
    return corners;
  }

  private Blend cheapestAt(double tfe, Blend richEnough) {
    return best(
        new FeederBranchAndBound(runner, region, balance.cost)
            .within(LinearConstraint.scaled(balance.iron.negated().less(-tfe), 0))
            .from(richEnough.point()));
  }

  private Blend best(FeederBranchAndBound search) {
    FeederBranchAndBound.Result result = search.run(BranchingBudget.ASIDE);
    proved &= result.proved();
    return balance.blend(Objects.requireNonNull(result.shares()));
  }

  /** A front that was not proved may hold a blend cheaper than the answer, which then leads it. */
  private static List<Blend> undominated(Blend cheapest, List<Blend> found) {
    Deque<Blend> front = new ArrayDeque<>();
    Stream.concat(
            found.stream().filter(blend -> blend.tfe() > cheapest.tfe() + SAME_TFE),
            Stream.of(cheapest))
        .sorted(Comparator.comparingDouble(Blend::tfe).reversed())
        .forEach(
            blend -> {
              Blend above = front.peekFirst();
              if (above == null
                  || (blend.cost() < above.cost() - 1e-12 * Math.abs(above.cost())
                      && blend.tfe() < above.tfe() - SAME_TFE)) {
                front.addFirst(blend);
              }
            });
    return List.copyOf(front);
  }
}
