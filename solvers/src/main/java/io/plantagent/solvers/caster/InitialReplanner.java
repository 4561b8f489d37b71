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
final class InitialReplanner {
  /** Minutes over the limit that a begun heat may wait, tried in turn after the tolerance. */
  private static final double[] OVERRUNS = {10, 30, 60, 120, 240, 480};

  /**
   * The quick search has no deadline, so placings bound it: these, to find what is left of the
   * begun casts.
   */
  private static final long QUICK_PLACINGS = 100_000;

  /** And these for each search that it can do without. */
  private static final long OPTIONAL_SEARCH_PLACINGS = 2000;

  /** Where the search is to start, and what that had to give up, overruns aside. */
  record InitialPlan(SearchInput input, List<Setback> setbacks) {}

  private final Shop shop;
  private final Floor floor;
  private final EvaluationCounter counter;
  private final boolean quick;
  private final List<Setback> setbacks = new ArrayList<>();

  private InitialReplanner(Shop shop, Floor floor, EvaluationCounter counter, boolean quick) {
    this.shop = shop;
    this.floor = floor;
    this.counter = counter;
    this.quick = quick;
  }

  /**
   * If the budget or the deadline ends the careful search, a quick one makes the plan: it lets
   * begun heats wait longer rather than look hard for a way not to. That plan depends on neither
   * limit.
   */
  static Optional<InitialPlan> first(
      Shop shop, Floor floor, Method method, EvaluationCounter counter) {
    return new InitialReplanner(shop, floor, counter, false)
        .attempt(method)
        .or(
            () ->
                new InitialReplanner(shop, floor, counter.aside(QUICK_PLACINGS), true)
                    .attempt(method));
  }

  /** Empty if the search ran out before it had a plan. */
  private Optional<InitialPlan> attempt(Method method) {
    BegunCastSplitter begun = new BegunCastSplitter(shop, floor, counter);
    setbacks.addAll(begun.setbacks);
    List<CastPortion> portions = new ArrayList<>(begun.following);
    portions.addAll(begun.free);
    int underWay = portions.size();
    shop.casts().stream()
        .filter(cast -> !floor.hasBegun(cast))
        .forEach(cast -> admit(cast).ifPresent(portions::add));
    Optional<RunningCastPlacer> fitted = fit(portions, begun);
    // What a search that was cut short failed to fit says nothing about the shop.
    if (fitted.isEmpty() || counter.hasEnded()) {
      return Optional.empty();
    }
    RunningCastPlacer placer = fitted.get();
    SchedulingProblem problem = placer.problem;
    SequenceFeedPlans feed = new SequenceFeedPlans(problem);
    if (Arrays.stream(problem.sequences)
        .skip(underWay)
        .anyMatch(
            sequence ->
                CastObstacle.lackOfTime(shop, floor, feed, sequence, forAside()).isPresent())) {
      return Optional.empty();
    }
    TaskSchedule base = placer.schedule.plan();
    placer.placePlanned(forAside());
    ScheduleObjective objective =
        floor.plan().isEmpty() && underWay == 0 ? ScheduleObjective.SHORTEST : placer.objective;
    TaskSchedule start =
        SearchInput.finish(problem, objective, method.first(problem, feed, placer.schedule.plan()));
    return Optional.of(
        new InitialPlan(new SearchInput(problem, feed, objective, base, start), setbacks));
  }

  private EvaluationCounter forAside() {
    return quick ? counter.aside(OPTIONAL_SEARCH_PLACINGS) : counter;
  }

  private Optional<RunningCastPlacer> fit(List<CastPortion> portions, BegunCastSplitter begun) {
    int underWay = begun.following.size() + begun.free.size();
    double tolerance = floor.leeway().tolerance();
    for (double overrun :
        DoubleStream.concat(
                DoubleStream.of(0, tolerance),
                Arrays.stream(OVERRUNS).map(minutes -> tolerance + minutes))
            .distinct()
            .toArray()) {
      RunningCastPlacer placer =
          new RunningCastPlacer(
              new TaskBuilder(shop, floor, overrun).draft(portions), floor, forAside());
      if (quick ? placer.placeAsTheyCome(underWay) : placer.placeTogether(underWay)) {
        return Optional.of(placer);
      }
    }
    RunningCastPlacer placer =
        new RunningCastPlacer(
            new TaskBuilder(shop, floor, Double.POSITIVE_INFINITY).draft(portions),
            floor,
            forAside());
    return Optional.of(placer)
        .filter(
            last ->
                last.placeInTurn(begun.following.size(), underWay)
                    || last.placeInSeries(begun.proofs()));
  }

  /**
   * A cast that has not begun is planned whole, with the margin if it allows one, or not at all.
   */
  private Optional<CastPortion> admit(Cast cast) {
    CastPortion early = new CastPortion(cast, null, 0, floor.leeway().margin());
    if (early.margin() > 0 && obstacle(early).isEmpty()) {
      return Optional.of(early);
    }
    Optional<CastObstacle> obstacle = obstacle(CastPortion.whole(cast));
    obstacle.ifPresent(
        found ->
            setbacks.add(
                new Setback(
                    Setback.Kind.SET_ASIDE,
                    cast.name(),
                    cast.heats().get(0).name(),
                    "Cast " + cast.name() + " is left out. " + found.sentence())));
    return obstacle.isPresent() ? Optional.empty() : Optional.of(CastPortion.whole(cast));
  }

  private Optional<CastObstacle> obstacle(CastPortion portion) {
    Floor idle = Floor.idle(floor.down());
    return CastObstacle.lackOfMachines(shop, idle, portion)
        .or(
            () -> {
              SchedulingProblem alone = new TaskBuilder(shop, idle, 0).draft(List.of(portion));
              return CastObstacle.lackOfTime(
                  shop, idle, new SequenceFeedPlans(alone), alone.sequences[0], forAside());
            });
  }
}
