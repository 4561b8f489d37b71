package io.plantagent.agent.whole;

import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** How long the commands take from a cold JVM, through the launcher. */
final class StartTimeBenchmark {
  private static final int RUNS = 5;

  private StartTimeBenchmark() {}

  static void measure() throws Exception {
    System.out.printf("%nFrom the command, in seconds: median and slowest of %d%n", RUNS);
    for (String kind : List.of("cobalt", "formula", "sinter", "furnace")) {
      Path problem = Examples.FOLDER.resolve(kind + "-problem.yaml");
      report("solve " + problem.getFileName(), () -> seconds("solve", problem.toString()));
    }
    report(
        "first decision of the example plant, on a new data folder",
        StartTimeBenchmark::firstDecision);
  }

  /** Has the launcher build, if it must. */
  static void prepare() throws Exception {
    seconds("--version");
  }

  /** The example plant's file, for that simulator. */
  static String examplePlant(Simulator simulator) {
    return Examples.edit(
        Examples.text("plant.yaml"), "opc.tcp://127.0.0.1:4840", simulator.endpoint().toString());
  }

  private static double firstDecision() throws Exception {
    try (Simulator simulator = Simulator.start(Scenario.defaults(), 0)) {
      long start = System.nanoTime();
      try (MeasuredProcess agent = MeasuredProcess.agent(examplePlant(simulator))) {
        agent.await(() -> agent.output().contains("  #1  "), Duration.ofMillis(20));
        return (System.nanoTime() - start) / 1e9;
      }
    }
  }

  private static double seconds(String... args) throws Exception {
    List<String> command = new ArrayList<>(List.of(MeasuredProcess.LAUNCHER.toString()));
    command.addAll(List.of(args));
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed. Run it by hand to see why.");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void report(String what, Callable<Double> run) throws Exception {
    double first = run.call();
    double[] times = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      times[i] = run.call();
    }
    Arrays.sort(times);
    System.out.printf(
        "  %.2f  %.2f  %s (%.2f the time before those)%n",
        times[RUNS / 2], times[RUNS - 1], what, first);
  }
}
