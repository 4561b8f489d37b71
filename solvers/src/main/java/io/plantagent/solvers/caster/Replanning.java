package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Makes a first plan for a running shop. It gives up as little as it can, in this order: the plan
 * in force, the waiting limits of heats that have begun, and last a cast's being unbroken.
 */
final class Replanning {
  /** Minutes over the limit that a begun heat may wait, tried in turn after the tolerance. */
  private static final double[] OVERRUNS = {10, 30, 60, 120, 240, 480};

  /**
   * Haste has no deadline, so placings bound it: these, to find what is left of the begun casts.
   */
  private static final long HASTE = 100_000;

  /** And these for each search that it can do without. */
  private static final long HASTE_ASIDE = 2000;

  /** Where the search is to start, and what that had to give up, overruns aside. */
  record First(Assignment brief, List<Setback> setbacks) {}

  private final Shop shop;
  private final Floor floor;
  private final Meter meter;
  private final boolean hasty;
  private final List<Setback> setbacks = new ArrayList<>();

  private Replanning(Shop shop, Floor floor, Meter meter, boolean hasty) {
    this.shop = shop;
    this.floor = floor;
    this.meter = meter;
    this.hasty = hasty;
  }

  /**
   * If the budget or the deadline ends the careful search, a hasty one makes the plan: it lets
   * begun heats wait longer rather than look hard for a way not to. That plan depends on neither
   * limit.
   */
  static Optional<First> first(Shop shop, Floor floor, Method method, Meter meter) {
    return new Replanning(shop, floor, meter, false)
        .attempt(method)
        .or(() -> new Replanning(shop, floor, meter.aside(HASTE), true).attempt(method));
  }

  /** Empty if the search ran out before it had a plan. */
  private Optional<First> attempt(Method method) {
    Remainders begun = new Remainders(shop, floor, meter);
    setbacks.addAll(begun.setbacks);
    List<Portion> portions = new ArrayList<>(begun.following);
    portions.addAll(begun.free);
    int underWay = portions.size();
    shop.casts().stream()
        .filter(cast -> !floor.hasBegun(cast))
        .forEach(cast -> admit(cast).ifPresent(portions::add));
    Optional<Refit> fitted = fit(portions, begun);
    // What a search that was cut short failed to fit says nothing about the shop.
    if (fitted.isEmpty() || meter.hasEnded()) {
      return Optional.empty();
    }
    Refit refit = fitted.get();
    Work work = refit.work;
    Feed feed = new Feed(work);
    if (Arrays.stream(work.sequences)
        .skip(underWay)
        .anyMatch(
            sequence -> Obstacle.lackOfTime(shop, floor, feed, sequence, forAside()).isPresent())) {
      return Optional.empty();
    }
    Plan base = refit.board.plan();
    refit.placePlanned(forAside());
    Goal goal = floor.plan().isEmpty() && underWay == 0 ? Goal.SHORTEST : refit.goal;
    Plan start = Assignment.finish(work, goal, method.first(work, feed, refit.board.plan()));
    return Optional.of(new First(new Assignment(work, feed, goal, base, start), setbacks));
  }

  private Meter forAside() {
    return hasty ? meter.aside(HASTE_ASIDE) : meter;
  }

  private Optional<Refit> fit(List<Portion> portions, Remainders begun) {
    int underWay = begun.following.size() + begun.free.size();
    double tolerance = floor.leeway().tolerance();
    for (double overrun :
        DoubleStream.concat(
                DoubleStream.of(0, tolerance),
                Arrays.stream(OVERRUNS).map(minutes -> tolerance + minutes))
            .distinct()
            .toArray()) {
      Refit refit =
          new Refit(new Drafting(shop, floor, overrun).draft(portions), floor, forAside());
      if (hasty ? refit.placeAsTheyCome(underWay) : refit.placeTogether(underWay)) {
        return Optional.of(refit);
      }
    }
    Refit refit =
        new Refit(
            new Drafting(shop, floor, Double.POSITIVE_INFINITY).draft(portions), floor, forAside());
    return Optional.of(refit)
        .filter(
            last ->
                last.placeInTurn(begun.following.size(), underWay)
                    || last.placeInSeries(begun.proofs()));
  }

  /**
   * A cast that has not begun is planned whole, with the margin if it allows one, or not at all.
   */
  private Optional<Portion> admit(Cast cast) {
    Portion early = new Portion(cast, null, 0, floor.leeway().margin());
    if (early.margin() > 0 && obstacle(early).isEmpty()) {
      return Optional.of(early);
    }
    Optional<Obstacle> obstacle = obstacle(Portion.whole(cast));
    obstacle.ifPresent(
        found ->
            setbacks.add(
                new Setback(
                    Setback.Kind.SET_ASIDE,
                    cast.name(),
                    cast.heats().get(0).name(),
                    "Cast " + cast.name() + " is left out. " + found.sentence())));
    return obstacle.isPresent() ? Optional.empty() : Optional.of(Portion.whole(cast));
  }

  private Optional<Obstacle> obstacle(Portion portion) {
    Floor idle = Floor.idle(floor.down());
    return Obstacle.lackOfMachines(shop, idle, portion)
        .or(
            () -> {
              Work alone = new Drafting(shop, idle, 0).draft(List.of(portion));
              return Obstacle.lackOfTime(
                  shop, idle, new Feed(alone), alone.sequences[0], forAside());
            });
  }
}
