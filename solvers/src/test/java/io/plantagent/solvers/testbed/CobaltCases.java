package io.plantagent.solvers.testbed;

import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Mixing;
import io.plantagent.solvers.cobalt.Reactor;
import io.plantagent.solvers.search.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The worked cases, and random plants. */
public final class CobaltCases {
  private static final List<Interval> PAPER_ORP =
      List.of(
          new Interval(-610, -505),
          new Interval(-650, -570),
          new Interval(-670, -595),
          new Interval(-690, -600));
  private static final double[] UTILISATION = {0.0116, 0.009, 0.007, 0.0048};
  private static final double[] PAPER_RATES = {0.6192, 0.2022, 0.2948, 0.2618};

  private CobaltCases() {}

  public static CobaltProblem named(String name) {
    CobaltModel paper = new CobaltModel(reactors(PAPER_RATES, false), 0.008, 50, 0, Mixing.PLUG);
    return switch (name) {
      case "paper" -> new CobaltProblem(paper, new Conditions(250, 6.3, 80, 0.48));
      case "easy" -> new CobaltProblem(paper, new Conditions(120, 4, 80, 0.48));
      case "out-of-reach" -> new CobaltProblem(paper, new Conditions(380, 9, 74, 0.48));
      case "paper-positive-mv" ->
          new CobaltProblem(
              new CobaltModel(reactors(PAPER_RATES, true), 0.008, 50, 0, Mixing.PLUG),
              new Conditions(250, 6.3, 80, 0.48));
      case "decay" ->
          new CobaltProblem(
              new CobaltModel(paper.reactors(), 0.008, 50, 0.006, Mixing.PLUG),
              new Conditions(215, 6.3, 78, 0.48));
      case "stirred" ->
          new CobaltProblem(
              new CobaltModel(
                  reactors(new double[] {1.9, 0.5, 0.25, 0.12}, false),
                  0.045,
                  45,
                  0.012,
                  Mixing.STIRRED),
              new Conditions(250, 6.3, 72, 0.48));
      default -> throw new IllegalArgumentException(name);
    };
  }

  /**
   * A plant whose target is in reach. Half have a negative decay, which is what breaks convexity.
   */
  public static CobaltProblem random(long seed, int size) {
    SplittableRandom random = new SplittableRandom(seed);
    double sensitivity = logUniform(random, 0.003, 0.05);
    double decay =
        random.nextInt(6) == 0
            ? 0
            : sensitivity * logUniform(random, 0.03, 3) * (random.nextBoolean() ? 1 : -1);
    boolean identical = random.nextInt(4) == 0;
    double spread = random.nextInt(8) == 0 ? 1000 : 3;
    List<Reactor> reactors = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double weakest = random.nextDouble(500, 620);
      double strongest = weakest + (random.nextInt(12) == 0 ? 0 : random.nextDouble(20, 110));
      Interval orp =
          seed % 2 == 0 ? new Interval(-strongest, -weakest) : new Interval(weakest, strongest);
      double rate = logUniform(random, 1 / spread, spread) * 1.5 / size;
      Reactor reactor =
          new Reactor(random.nextDouble(200, 600), rate, logUniform(random, 0.003, 0.02), orp);
      reactors.add(identical && i > 0 ? reactors.get(0) : reactor);
    }
    Mixing mixing = random.nextBoolean() ? Mixing.PLUG : Mixing.STIRRED;
    CobaltModel model =
        new CobaltModel(reactors, sensitivity, random.nextDouble(30, 70), decay, mixing);
    Conditions feed =
        new Conditions(
            random.nextDouble(120, 400), random.nextDouble(2, 12), random.nextDouble(65, 90), 1);
    CobaltProblem problem = new CobaltProblem(model, feed);
    List<Double> weakest =
        reactors.stream().map(r -> seed % 2 == 0 ? r.orpMv().high() : r.orpMv().low()).toList();
    double least = Math.max(1e-9, model.predict(feed, problem.strongest()).outletMgPerL());
    double most = Math.max(least, model.predict(feed, weakest).outletMgPerL());
    double target = logUniform(random, least * 1.000001, most * 1.05);
    return new CobaltProblem(
        model,
        new Conditions(feed.flowM3PerHour(), feed.inletMgPerL(), feed.temperatureC(), target));
  }

  private static double logUniform(SplittableRandom random, double low, double high) {
    return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
  }

  private static List<Reactor> reactors(double[] rates, boolean positive) {
    List<Reactor> reactors = new ArrayList<>();
    for (int i = 0; i < rates.length; i++) {
      Interval orp = PAPER_ORP.get(i);
      reactors.add(
          new Reactor(
              400,
              rates[i],
              UTILISATION[i],
              positive ? new Interval(-orp.high(), -orp.low()) : orp));
    }
    return reactors;
  }
}
