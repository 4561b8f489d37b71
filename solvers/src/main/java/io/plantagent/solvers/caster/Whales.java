package io.plantagent.solvers.caster;

import io.plantagent.solvers.search.Parameter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The whale swarms in their discrete form, from Zeng, Wang, Gao and Dong's paper on the improved
 * whale swarm algorithm and steelmaking-continuous casting. A whale is an order of the casts.
 */
public final class Whales extends Method {
  private static final Parameter WHALES = Parameter.count("whales", 50, 2, 1000, "size of the pod");
  private static final Parameter ITERATIONS =
      Parameter.count(
          "iterations", 0, 0, 2_000_000_000, "length of the run; 0 for one that suits the casts");
  private static final Parameter SELECTION =
      Parameter.number("selection", 0.5, 0, 1, "chance of taking the guide's cast at a place");
  private static final Parameter ADAPTATION =
      Parameter.number("adaptation", 0.75, 0, 1, "chance of using the move that last served");
  private static final Parameter STABILITY =
      Parameter.count(
          "stability",
          0,
          0,
          1_000_000,
          "Ts, idle iterations before a restart; 0 for 200 + casts/2");
  private static final int ITERATIONS_A_PAIR_OF_CASTS = 30;
  private static final int MOST_ITERATIONS = 20_000;

  /** With this the longest run takes seconds, whatever the shop. */
  private static final int MOST_HEATS_DECODED = 2_000_000;

  private static final int STABLE_AFTER = 200;
  private static final int ITERATIONS_A_REPORT = 64;

  private final boolean counter;
  private final Map<String, Double> settings;

  /**
   * @param name {@code wsa-ic} or {@code wsa}
   * @param settings values for some of its {@link #parameters}
   */
  public Whales(String name, Map<String, Double> settings) {
    this.counter = name.equals("wsa-ic");
    this.settings = Map.copyOf(settings);
  }

  public static List<String> names() {
    return List.of("wsa-ic", "wsa");
  }

  public List<Parameter> parameters() {
    return counter
        ? List.of(WHALES, ITERATIONS, SELECTION, ADAPTATION, STABILITY)
        : List.of(WHALES, ITERATIONS, SELECTION);
  }

  private double value(Parameter parameter) {
    return settings.getOrDefault(parameter.name(), parameter.value());
  }

  @Override
  TaskSchedule first(SchedulingProblem problem, SequenceFeedPlans feed, TaskSchedule base) {
    CastByCastDecoder decoder = new CastByCastDecoder(problem, feed, base);
    return feed.complete(base, decoder.dispatches(IntStream.range(0, decoder.casts()).toArray()));
  }

  @Override
  Found improve(SearchInput input, EvaluationCounter evaluationCounter) {
    CastByCastDecoder decoder = new CastByCastDecoder(input.problem(), input.feed(), input.base());
    long casts = decoder.casts();
    long bound = MakespanLowerBound.of(input.problem());
    if (casts < 2) {
      return new Found(input.start(), bound);
    }
    int size = (int) value(WHALES);
    long suitable =
        Math.min(
            Math.min(MOST_ITERATIONS, ITERATIONS_A_PAIR_OF_CASTS * casts * casts),
            MOST_HEATS_DECODED / decoder.effort());
    long iterations =
        value(ITERATIONS) > 0
            ? (long) value(ITERATIONS)
            : evaluationCounter.budgetOr(size * suitable) / size + 1;
    long stable = value(STABILITY) > 0 ? (long) value(STABILITY) : STABLE_AFTER + casts / 2;
    CastOrderPopulation population =
        new CastOrderPopulation(
            decoder,
            size,
            value(SELECTION),
            value(ADAPTATION),
            evaluationCounter,
            input.start().cost);
    boolean alive = population.spawn();
    // A budget that a cut-short run reports must allow the iterations that it made.
    for (long iteration = 0;
        alive
            && (iteration < iterations
                || (value(ITERATIONS) == 0 && evaluationCounter.budgetOr(0) > 0));
        iteration++) {
      alive = counter ? population.swimWithCounter(stable) : population.swim();
      if (iteration % ITERATIONS_A_REPORT == 0) {
        evaluationCounter.report(iterations * size);
      }
    }
    TaskSchedule taskSchedule =
        population
            .best()
            .map(
                order ->
                    input.finish(input.feed().complete(input.base(), decoder.dispatches(order))))
            .orElse(input.start());
    return new Found(input.better(input.start(), taskSchedule), bound);
  }
}
