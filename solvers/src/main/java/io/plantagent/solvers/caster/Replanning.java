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

  private final Shop shop;
  private final Floor floor;
  private final Meter meter;
  private final List<Setback> setbacks = new ArrayList<>();

  Replanning(Shop shop, Floor floor, Meter meter) {
    this.shop = shop;
    this.floor = floor;
    this.meter = meter;
  }

  /** What {@link #brief} had to give up, overruns aside. */
  List<Setback> setbacks() {
    return setbacks;
  }

  /** Empty if the search ran out before it had a plan. */
  Optional<Assignment> brief(Method method) {
    Remainders begun = new Remainders(shop, floor, meter);
    setbacks.addAll(begun.setbacks);
    List<Portion> portions = new ArrayList<>(begun.following);
    portions.addAll(begun.free);
    int underWay = portions.size();
    shop.casts().stream()
        .filter(cast -> !floor.hasBegun(cast))
        .forEach(cast -> admit(cast).ifPresent(portions::add));
    Optional<Refit> fitted = fit(portions, begun.following.size(), underWay);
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
            sequence -> Obstacle.lackOfTime(shop, floor, feed, sequence, meter).isPresent())) {
      return Optional.empty();
    }
    Plan base = refit.board.plan();
    refit.placePlanned();
    Goal goal = floor.plan().isEmpty() && underWay == 0 ? Goal.SHORTEST : refit.goal;
    return Optional.of(
        new Assignment(
            work,
            feed,
            goal,
            base,
            Assignment.finish(work, goal, method.first(work, feed, refit.board.plan()))));
  }

  private Optional<Refit> fit(List<Portion> portions, int following, int underWay) {
    double tolerance = floor.leeway().tolerance();
    for (double overrun :
        DoubleStream.concat(
                DoubleStream.of(0, tolerance),
                Arrays.stream(OVERRUNS).map(minutes -> tolerance + minutes))
            .distinct()
            .toArray()) {
      Refit refit = new Refit(new Drafting(shop, floor, overrun).draft(portions), floor, meter);
      if (refit.placeTogether(underWay)) {
        return Optional.of(refit);
      }
    }
    Refit refit =
        new Refit(
            new Drafting(shop, floor, Double.POSITIVE_INFINITY).draft(portions), floor, meter);
    return Optional.of(refit).filter(last -> last.placeInTurn(following, underWay));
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
              return Obstacle.lackOfTime(shop, idle, new Feed(alone), alone.sequences[0], meter);
            });
  }
}
