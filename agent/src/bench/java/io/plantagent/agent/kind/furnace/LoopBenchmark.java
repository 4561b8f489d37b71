package io.plantagent.agent.kind.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.scenario.Scenario;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The example loop on the simulated furnace, beside a SIMC PID. The argument is the seeds. */
public final class LoopBenchmark {
  private static final int HOURS = 4;

  private LoopBenchmark() {}

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 3;
    System.out.println("| Step, °C | IAE, °C·min | SIMC PID's | Less by | Most overshoot, % |");
    for (double degrees : new double[] {5, 10, 20, -20, 50, 100}) {
      List<FurnaceFixture.Response> ours = steps(seeds, FurnaceSettings.PAPER_GAIN, degrees);
      double iae = mean(ours, FurnaceFixture.Response::iae);
      double pid =
          mean(
              IntStream.rangeClosed(1, seeds)
                  .mapToObj(
                      seed ->
                          FurnaceFixture.pidStep(
                              FurnaceFixture.calm(FurnaceSettings.PAPER_GAIN).withSeed(seed),
                              degrees,
                              HOURS))
                  .toList(),
              FurnaceFixture.Response::iae);
      System.out.printf(
          "| %.0f | %.0f | %.0f | %.0f%% | %.1f |%n",
          degrees,
          iae / 60,
          pid / 60,
          100 * (1 - iae / pid),
          most(ours, FurnaceFixture.Response::overshootPercent));
    }
    System.out.println(
        "| Plant's gain / model's | Step, °C | Most overshoot, % | Most offset, °C |");
    for (double share : new double[] {0.8, 1.2, 1.25}) {
      for (double degrees : new double[] {10, 20, 50}) {
        List<FurnaceFixture.Response> ours =
            steps(seeds, share * FurnaceSettings.PAPER_GAIN, degrees);
        System.out.printf(
            "| %.2f | %.0f | %.1f | %.2f |%n",
            share,
            degrees,
            most(ours, FurnaceFixture.Response::overshootPercent),
            most(ours, r -> Math.abs(r.offset())));
      }
    }
    System.out.println(
        "| Target | Seed | Models adopted | Worst gain error, % | At the end, % | RMS error, °C |");
    for (int seed = 1; seed <= seeds; seed++) {
      disturbed(seed, false);
      disturbed(seed, true);
    }
  }

  /** Two days of the default furnace, whose disturbances could mislead the learning. */
  private static void disturbed(int seed, boolean stepping) {
    FurnaceFixture furnace =
        new FurnaceFixture(
            Scenario.still()
                .withNoise(true)
                .withSeed(seed)
                .withFurnace(Scenario.defaults().plants().furnace()));
    Set<Double> gains = new HashSet<>();
    double worst = 0;
    double error = 0;
    double squares = 0;
    for (int quarter = 0; quarter < 4 * 48; quarter++) {
      furnace
          .set("Target", FurnaceFixture.REST + (stepping ? 20 * (quarter / 24 % 2) : 0))
          .minutes(15);
      gains.add(furnace.number("Gain"));
      error = 100 * Math.abs(furnace.number("Gain") / furnace.number("TrueGain") - 1);
      worst = Math.max(worst, error);
      squares += Math.pow(furnace.number("TrueTemperature") - furnace.number("Target"), 2);
    }
    System.out.printf(
        "| %s | %d | %d | %.1f | %.1f | %.2f |%n",
        stepping ? "steps" : "steady",
        seed,
        gains.size() - 1,
        worst,
        error,
        Math.sqrt(squares / (4 * 48)));
  }

  private static List<FurnaceFixture.Response> steps(int seeds, double gain, double degrees) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(
            seed ->
                new FurnaceFixture(FurnaceFixture.calm(gain).withSeed(seed))
                    .minutes(30)
                    .step(degrees, HOURS))
        .toList();
  }

  private static double mean(
      List<FurnaceFixture.Response> responses, ToDoubleFunction<FurnaceFixture.Response> figure) {
    return responses.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static double most(
      List<FurnaceFixture.Response> responses, ToDoubleFunction<FurnaceFixture.Response> figure) {
    return responses.stream().mapToDouble(figure).max().orElseThrow();
  }
}
