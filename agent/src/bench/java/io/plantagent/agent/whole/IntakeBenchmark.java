package io.plantagent.agent.whole;

import io.plantagent.agent.base.Clocks;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** What a stream of updates costs the agent and a bare client, side by side on one server. */
final class IntakeBenchmark {
  private static final Duration DRAIN = Duration.ofSeconds(2);

  private static final Duration TURN = Duration.ofSeconds(4);

  private IntakeBenchmark() {}

  static void measure(int perSecond, String mode, Duration time) throws Exception {
    // A tag changes a little more than once in each publishing interval, at any load.
    int publishMillis = 1_000_000 / perSecond;
    try (LoadPlant loadPlant = new LoadPlant();
        MeasuredProcess agent =
            MeasuredProcess.agent(
                "servers:\n"
                    + loadPlant.server("works", publishMillis)
                    + "loops:\n"
                    + LoadPlant.loops(mode))) {
      agent.awaitDecisions(LoadPlant.LOOPS);
      Process bare =
          new ProcessBuilder(
                  agent.java(PeerClient.class, loadPlant.server.endpoint(), publishMillis))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try {
        List<Process> both = List.of(bare, agent.process);
        count(bare);
        // For the compilers.
        loadPlant.flicker(perSecond, Duration.ofSeconds(20));
        Clocks.SYSTEM.pause(DRAIN);
        double[] before = {count(bare), agent.metric("plant_agent_loop_readings_total")};
        long[] sent = {0};
        double[] loaded = new double[2];
        double[] idle = new double[2];
        // In turns, since a shared machine's speed wanders by more than the difference sought.
        long turns = time.dividedBy(TURN);
        for (long turn = 0; turn < turns; turn++) {
          addShares(loaded, turns, both, () -> sent[0] += loadPlant.flicker(perSecond, TURN));
          Clocks.SYSTEM.pause(Duration.ofMillis(3L * publishMillis));
          addShares(idle, turns, both, () -> Clocks.SYSTEM.pause(TURN));
        }
        double[] after = {count(bare), agent.metric("plant_agent_loop_readings_total")};

        System.out.printf(
            "%n%d updates a second for %d s, across %d loops in %s. CPU is a share of one core.%n",
            perSecond, time.toSeconds(), LoadPlant.LOOPS, mode);
        for (int i = 0; i < both.size(); i++) {
          System.out.printf(
              "  %-11s lost %.0f of %d; CPU %.1f%% loaded, %.1f%% idle, %.1f%% for intake; %.0f"
                  + " MB%n",
              i == 0 ? "bare client" : "agent",
              sent[0] - (after[i] - before[i]),
              sent[0],
              loaded[i],
              idle[i],
              loaded[i] - idle[i],
              MeasuredProcess.megabytes(both.get(i), "VmHWM"));
        }
        System.out.printf(
            "  agent / bare client: %.2f for intake, %.2f in all%n",
            (loaded[1] - idle[1]) / (loaded[0] - idle[0]), loaded[1] / loaded[0]);
      } finally {
        bare.destroyForcibly();
      }
    }
  }

  /** Adds one turn's part of each process's mean CPU, in percent of a core. */
  private static void addShares(
      double[] means, long turns, List<Process> processes, Runnable work) {
    double[] before = processes.stream().mapToDouble(MeasuredProcess::cpuSeconds).toArray();
    long start = System.nanoTime();
    work.run();
    double seconds = (System.nanoTime() - start) / 1e9;
    for (int i = 0; i < means.length; i++) {
      means[i] +=
          100 * (MeasuredProcess.cpuSeconds(processes.get(i)) - before[i]) / seconds / turns;
    }
  }

  private static double count(Process bare) throws IOException {
    bare.getOutputStream().write('\n');
    bare.getOutputStream().flush();
    return Long.parseLong(bare.inputReader().readLine());
  }
}
