package io.plantagent.solvers.sinter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Blends near the one that the feeders stand at. */
public final class NearbyBlends {
  /** How far past the limits a step may go, as a share of each. */
  private record Tolerance(double shares, double chemistry) {
    static final double ANY = Double.POSITIVE_INFINITY;
    static final Tolerance FREE = new Tolerance(ANY, ANY);

    /** Tried in turn until one gains. */
    static final List<Tolerance> ALL =
        List.of(
            new Tolerance(0, 0),
            new Tolerance(0.03, 0),
            new Tolerance(0.15, 0),
            new Tolerance(ANY, 0),
            new Tolerance(ANY, 0.002),
            new Tolerance(ANY, 0.01),
            new Tolerance(ANY, 0.05),
            FREE);

    /** None draws harder on a bin that is too low, or a feeder that is out of service. */
    double of(Limit limit) {
      return switch (limit.kind()) {
        case CHEMISTRY, RATIO, TFE_TARGET, PROPERTY, MOISTURE -> chemistry;
        case GROUP, SHARE, GROUP_SHARE -> shares;
        default -> 0;
      };
    }
  }

  /**
   * A feeder that must stop counts for more, or it could wait for ever on a place that it holds.
   */
  private static final double STOPPING_WEIGHT = 3;

  /** A step must gain this share of what the best step could, were there no chemistry. */
  private static final double WORTHWHILE = 0.02;

  /** Keeps a feeder running where it has no minimum feed. */
  private static final double TRICKLE_PERCENT = 1e-3;

  private NearbyBlends() {}

  /** The blend within every limit that is the least change from these shares. */
  public static Optional<Blend> nearest(BlendProblem problem, List<Double> shares) {
    LinearProgramRunner runner = new LinearProgramRunner(problem);
    double[] marks = shares.stream().mapToDouble(Double::doubleValue).toArray();
    return best(
            runner, new BlendObjective.Excess(marks, Arrays.stream(marks).map(mark -> 1).toArray()))
        .map(runner.balance::blend);
  }

  /** The cheapest blend within every limit, with no front and no prices. */
  public static Optional<Blend> cheapest(BlendProblem problem) {
    LinearProgramRunner runner = new LinearProgramRunner(problem);
    return best(runner, runner.balance.cost).map(runner.balance::blend);
  }

  /** The cheapest blend within every limit that starts and stops no feeder. */
  public static Optional<Blend> cheapestWithFeedersOf(BlendProblem problem, List<Double> shares) {
    List<Limit> limits = new ArrayList<>(problem.limits());
    for (int i = 0; i < shares.size(); i++) {
      String name = problem.materials().get(i).name();
      limits.add(
          shares.get(i) > 0
              ? Limit.min(Limit.Kind.SHARE, name, TRICKLE_PERCENT)
              : Limit.max(Limit.Kind.SHARE, name, 0));
    }
    return cheapest(problem.withLimits(limits));
  }

  /**
   * The rates, within each feeder's reach, that come closest to the goal and add up to {@code
   * total}. They break no limit further than it is broken now, if such a step leads on. Otherwise
   * the limits on shares give as little as will do, and last, if it {@code mayStray}, the
   * chemistry. Empty if no step leads on.
   */
  public static Optional<List<Double>> step(
      BlendProblem problem, List<FeederMove> feeders, double total, boolean mayStray) {
    double before = distance(feeders, feeders.stream().map(FeederMove::from).toList());
    Optional<List<Double>> free = step(problem, feeders, total, Tolerance.FREE);
    double possible = free.map(rates -> before - distance(feeders, rates)).orElse(0.0);
    if (possible <= 1e-6 * total) {
      return Optional.empty();
    }
    return Tolerance.ALL.stream()
        .filter(tolerance -> mayStray || tolerance.chemistry == 0)
        .map(tolerance -> step(problem, feeders, total, tolerance))
        .filter(
            step ->
                step.isPresent() && before - distance(feeders, step.get()) >= WORTHWHILE * possible)
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<List<Double>> step(
      BlendProblem problem, List<FeederMove> feeders, double total, Tolerance tolerance) {
    List<Limit> limits = widened(problem, feeders, tolerance);
    for (int i = 0; i < feeders.size(); i++) {
      FeederMove feeder = feeders.get(i);
      String name = problem.materials().get(i).name();
      // A feeder that is off, and is to stay off, takes no part.
      limits.add(
          Limit.max(
              Limit.Kind.FEEDER,
              name,
              feeder.from() == 0 && feeder.goal() == 0 ? 0 : feeder.most()));
      limits.add(
          Limit.min(
              feeder.mayStop() ? Limit.Kind.MIN_FEED : Limit.Kind.FEEDER, name, feeder.least()));
    }
    BlendObjective objective =
        new BlendObjective.Excess(
            feeders.stream().mapToDouble(feeder -> feeder.goal() / total).toArray(),
            feeders.stream().mapToDouble(feeder -> 1 + weight(feeder)).toArray());
    return best(new LinearProgramRunner(problem.withFeedRate(total).withLimits(limits)), objective)
        .map(
            shares ->
                IntStream.range(0, shares.length)
                    .mapToObj(i -> rate(feeders.get(i), shares[i] * total))
                    .toList());
  }

  /** The problem's limits, each moved out to where the feeders stand if they break it now. */
  private static List<Limit> widened(
      BlendProblem problem, List<FeederMove> feeders, Tolerance tolerance) {
    double total = feeders.stream().mapToDouble(FeederMove::from).sum();
    double[] now =
        feeders.stream().mapToDouble(feeder -> total > 0 ? feeder.from() / total : 0).toArray();
    MassBalance balance = new MassBalance(total > 0 ? problem.withFeedRate(total) : problem);
    List<Limit> limits = new ArrayList<>();
    for (Limit limit : problem.limits()) {
      if (limit.kind() == Limit.Kind.MAX_MATERIALS) {
        limits.add(limit.at(Math.max(limit.value(), FeasibleRegion.running(now))));
      } else if (!limit.kind().isSwitching() && Double.isFinite(tolerance.of(limit))) {
        int outward = limit.side().outward;
        double level = balance.level(limit).at(now);
        double value = limit.value() + outward * tolerance.of(limit) * Math.abs(limit.value());
        limits.add(
            limit.at(Double.isFinite(level) && outward * (level - value) > 0 ? level : value));
      }
    }
    return limits;
  }

  private static Optional<double[]> best(LinearProgramRunner runner, BlendObjective objective) {
    try {
      return Optional.ofNullable(
          new FeederBranchAndBound(runner, runner.region(runner.limits()), objective)
              .run(BranchingBudget.ASIDE)
              .shares());
    } catch (ArithmeticException e) {
      return Optional.empty();
    }
  }

  /** Without the last digits of a share, which would make a feeder that has arrived seem not to. */
  private static double rate(FeederMove feeder, double rate) {
    if (rate == 0 || Math.abs(rate - feeder.goal()) < 1e-9 * feeder.goal()) {
      return rate == 0 ? 0 : feeder.goal();
    }
    return Math.max(feeder.least(), Math.min(feeder.most(), rate));
  }

  private static double distance(List<FeederMove> feeders, List<Double> rates) {
    return IntStream.range(0, rates.size())
        .mapToDouble(i -> weight(feeders.get(i)) * Math.abs(rates.get(i) - feeders.get(i).goal()))
        .sum();
  }

  private static double weight(FeederMove feeder) {
    return feeder.goal() == 0 ? STOPPING_WEIGHT : 1;
  }
}
