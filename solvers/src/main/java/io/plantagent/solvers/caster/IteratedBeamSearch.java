package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs beam after beam. A beam left to itself takes the easy casts first and is stuck with the hard
 * ones, so each pass teaches the next what every cast really costs.
 */
final class IteratedBeamSearch {
  private static final int HEATS_AN_EVALUATION = 8;
  private static final int MOST_CHOICE = 100;
  private static final double LEARNING = 0.2;
  private static final double GROWTH = 1.1;
  private static final double FIRST_STAGE_WEIGHT = 0.3;
  private static final double CASTERS_WEIGHT = 0.2;
  private static final int MOST_WIDTH = 2000;

  private final SchedulingProblem problem;
  private final SequenceFeedPlans feed;
  private final TaskSchedule base;
  private final boolean diversifies;
  private final SplittableRandom random;
  private final PouringSequence[] casts;
  private final double[] weights;
  private final double[] prices;
  private CastInterleaver interleaver;
  private BeamSearchPass beam;
  private double width = 1;

  /** It starts small, so that a long order book sees a second pass soon. */
  private int choice = 4;

  private int passes;
  private @Nullable TaskSchedule latest;

  /**
   * Adds to {@code base} the sequences that it lacks. The first pass takes them as they come.
   *
   * @param diversifies whether to give many different plans quickly, rather than ever better ones
   */
  IteratedBeamSearch(
      SchedulingProblem problem,
      SequenceFeedPlans feed,
      TaskSchedule base,
      boolean diversifies,
      SplittableRandom random) {
    this.diversifies = diversifies;
    this.problem = problem;
    this.feed = feed;
    this.base = base;
    this.random = random;
    casts = feed.plainBeyond(base);
    weights = weights(problem);
    prices = Arrays.stream(casts).mapToDouble(cast -> load(problem, cast)).toArray();
    interleaver = new CastInterleaver(problem, feed, casts, problem.isLine() ? 0 : 1, weights);
    beam =
        new BeamSearchPass(
            interleaver, start(), prices, IntStream.range(0, casts.length).toArray(), 1, 1);
  }

  /** The busiest stage counts most, since what it loses is never made up. */
  private static double[] weights(SchedulingProblem problem) {
    List<Stage> stages = problem.shop.stages();
    double[] loads = new double[stages.size()];
    for (SchedulingTask task : problem.tasks) {
      addLoad(problem, task, loads);
    }
    double most = Math.max(1, Arrays.stream(loads).max().orElseThrow());
    Arrays.setAll(loads, stage -> Math.pow(loads[stage] / most, 4));
    loads[0] += FIRST_STAGE_WEIGHT;
    loads[loads.length - 1] += CASTERS_WEIGHT;
    double sum = Arrays.stream(loads).sum();
    return problem.machines.stream()
        .mapToDouble(
            machine -> loads[machine.stage()] / sum / stages.get(machine.stage()).machines())
        .toArray();
  }

  /** A first guess at a cast's price: its share of the busiest stage. */
  private static double load(SchedulingProblem problem, PouringSequence cast) {
    double[] loads = new double[problem.shop.stages().size()];
    cast.tasks().forEach(task -> addLoad(problem, problem.tasks[task], loads));
    return Arrays.stream(loads).max().orElseThrow();
  }

  private static void addLoad(SchedulingProblem problem, SchedulingTask task, double[] loads) {
    loads[task.stage] +=
        (double) (task.shortest + (task.isPouring() ? problem.setup : 0))
            / problem.shop.stages().get(task.stage).machines();
  }

  /** Runs to the end of the present pass. */
  TaskSchedule pass() {
    for (int before = passes; passes == before; ) {
      step();
    }
    return latest();
  }

  /** Does a little more, and returns the evaluations that it counts for. */
  long step() {
    if (beam.isDone()) {
      finishPass();
      return 1L + problem.tasks.length / 4;
    }
    long before = interleaver.heatsAdded();
    beam.step();
    return 1 + (interleaver.heatsAdded() - before) / HEATS_AN_EVALUATION;
  }

  int passes() {
    return passes;
  }

  /** What the last whole pass gave. */
  TaskSchedule latest() {
    return requireNonNull(latest);
  }

  private void finishPass() {
    latest = feed.complete(base, beam.best().dispatches());
    learn(beam.best().ancestry());
    passes++;
    int[] order = IntStream.range(0, casts.length).toArray();
    OrderMutations.shuffle(order, random);
    if (!problem.isLine()) {
      interleaver = new CastInterleaver(problem, feed, casts, random.nextDouble(), weights);
    }
    double blur = diversifies ? problem.meanPouringTime * random.nextDouble() : 0;
    double[] blurred =
        Arrays.stream(prices).map(price -> price + blur * random.nextGaussian()).toArray();
    beam =
        new BeamSearchPass(
            interleaver, start(), blurred, order, diversifies ? 1 : (int) width, choice);
    choice = Math.min(MOST_CHOICE, 2 * choice);
    width = Math.min(MOST_WIDTH, width * GROWTH);
  }

  private void learn(List<HeatOrder> ancestry) {
    double rate = Math.max(LEARNING, 1.0 / (passes + 1));
    // The first cast's time is mostly the run-in, which any first cast would have.
    for (int i = 2; i < ancestry.size(); i++) {
      int cast = ancestry.get(i).newest;
      double used = ancestry.get(i).used - ancestry.get(i - 1).used;
      prices[cast] += rate * (used - prices[cast]);
    }
  }

  private HeatOrder start() {
    return new HeatOrder(new QueueEndState(problem).reset(base.ready(problem)));
  }
}
