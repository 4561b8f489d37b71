package io.plantagent.agent.whole;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.kit.Examples;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * From a change of flow to the new setpoint, both timed in the server. That takes in the wait for
 * the next publishing interval too, so it bounds the time from the notification's arrival.
 */
final class LatencyBenchmark {
  private static final int PUBLISH_MILLIS = 2;
  private static final int WARM_UP = 20;
  private static final Duration APART = Duration.ofMillis(50);

  private LatencyBenchmark() {}

  /** Beside a caster that never stops solving, and the 200 loops too if {@code crowded}. */
  static void measure(int steps, boolean crowded) throws Exception {
    try (LoadPlant loadPlant = new LoadPlant();
        Simulator shop = Simulator.start(Scenario.still().withTimeScale(1), 0)) {
      LoadPlant.Unit probe = loadPlant.add("probe");
      String plantFile =
          "servers:\n"
              + loadPlant.server("works", 100)
              + loadPlant.server("quick", PUBLISH_MILLIS)
              + "  shop: {endpoint: \""
              + shop.endpoint()
              + "\", security: none}\nloops:\n"
              + LoadPlant.loop("probe", "quick", "auto")
              + busyCaster()
              + (crowded ? LoadPlant.loops("auto") : "");
      try (MeasuredProcess agent = MeasuredProcess.agent(plantFile)) {
        agent.awaitDecisions(crowded ? LoadPlant.LOOPS + 1 : 1);
        AtomicBoolean going = new AtomicBoolean(crowded);
        Thread load =
            DaemonThreads.start(
                "load",
                () -> {
                  while (going.get()) {
                    loadPlant.flicker(10_000, Duration.ofSeconds(2));
                  }
                });
        Clocks.SYSTEM.pause(Duration.ofSeconds(10));
        String solving = "plant_agent_solve_seconds_sum.*meltshop";
        double solved = agent.metric(solving);
        long start = System.nanoTime();
        double[] syncs = new double[WARM_UP + steps];
        double[] millis = step(probe, agent.folder.resolve("bare"), syncs);
        double seconds = (System.nanoTime() - start) / 1e9;
        double share = (agent.metric(solving) - solved) / seconds;
        going.set(false);
        load.join();

        System.out.printf(
            "%n%d cobalt writes%s, with the caster solving %.0f%% of the time%n",
            steps, crowded ? " beside 200 loops and 10,000 updates a second" : "", 100 * share);
        report("from the change to the write", millis);
        report("peer: one bare synced write of 16 KB", syncs);
      }
    }
  }

  private static void report(String what, double[] millis) {
    double[] sorted = Arrays.stream(millis).skip(WARM_UP).sorted().toArray();
    System.out.printf(
        "  median %.1f ms, p99 %.1f ms, slowest %.1f ms (%.1f ms in the warm-up): %s%n",
        sorted[sorted.length / 2],
        sorted[(int) Math.ceil(sorted.length * 0.99) - 1],
        sorted[sorted.length - 1],
        Arrays.stream(millis).limit(WARM_UP).max().orElseThrow(),
        what);
  }

  /** Between two steps it times the same disk by itself, into {@code syncs}. */
  private static double[] step(LoadPlant.Unit probe, Path bare, double[] syncs)
      throws InterruptedException, IOException {
    int steps = syncs.length;
    BlockingQueue<Long> writes = new ArrayBlockingQueue<>(1);
    probe.setpoints().forEach(tag -> tag.onChange(() -> writes.offer(System.nanoTime())));
    SplittableRandom random = new SplittableRandom(1);
    double[] millis = new double[steps];
    for (int i = 0; i < steps; i++) {
      writes.clear();
      long changed = System.nanoTime();
      probe.inputs().get(0).set(i % 2 == 0 ? 270.0 : 250.0);
      Long written = writes.poll(20, TimeUnit.SECONDS);
      if (written == null) {
        throw new IllegalStateException("Step " + i + " brought no write.");
      }
      millis[i] = (written - changed) / 1e6;
      // Uneven, so that no timer of the agent's falls in step with it.
      Clocks.SYSTEM.pause(APART.plusMillis(random.nextInt(20)));
      long began = System.nanoTime();
      Files.write(bare, new byte[16 << 10], StandardOpenOption.CREATE, StandardOpenOption.DSYNC);
      syncs[i] = (System.nanoTime() - began) / 1e6;
    }
    return millis;
  }

  private static String busyCaster() {
    String plant = Examples.text("plant.yaml");
    return Examples.edit(
        plant.substring(plant.indexOf("  meltshop:")),
        "mode: auto",
        "mode: shadow\n    server: shop\n    timeLimit: 2s",
        "every 30m",
        "every 1s",
        "evaluations: 150000",
        "evaluations: 1000000000");
  }
}
