package io.plantagent.agent.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.record.Decision;
import io.plantagent.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Restarts the server under one agent. {@code -Dsoak.restarts=200} makes it the long soak. */
@Tag("soak")
@Execution(ExecutionMode.CONCURRENT)
class RestartSoakTest {
  private static final int RESTARTS = Integer.getInteger("soak.restarts", 12);

  /** The agent's threads and open files, and the server's connections and sessions. */
  private record Held(int threads, int files, int connections, int sessions) {
    /** A leak raises the floor, and a thread that is about to end does not. */
    static Held least(List<Held> samples) {
      return samples.stream()
          .reduce(
              (a, b) ->
                  new Held(
                      Math.min(a.threads, b.threads),
                      Math.min(a.files, b.files),
                      Math.min(a.connections, b.connections),
                      Math.min(a.sessions, b.sessions)))
          .orElseThrow();
    }
  }

  @TempDir Path folder;

  @Test
  void noRestartLosesOrRepeatsASetpointOrLeavesAnythingBehind() throws IOException {
    try (SoakFixture soak = new SoakFixture(folder)) {
      Simulator server = soak.plant.simulator;
      List<Held> held = new ArrayList<>();
      LongSummaryStatistics millis = new LongSummaryStatistics();
      try (AgentProcess agent = new AgentProcess(soak.plant.file)) {
        soak.awaitWork(agent);
        for (int i = 0; i < RESTARTS; i++) {
          soak.pauseUpTo(Duration.ofMillis(500));
          server.restart();
          long start = System.nanoTime();
          soak.awaitWork(agent);
          millis.accept((System.nanoTime() - start) / 1_000_000);
          held.add(
              new Held(
                  agent.count("task"), agent.count("fd"), server.connections(), server.sessions()));
        }
        agent.stop();
      }

      List<Decision> decisions = soak.check();
      // The first quarter fills the pools.
      Held early = Held.least(held.subList(RESTARTS / 4, RESTARTS / 2));
      Held late = Held.least(held.subList(RESTARTS * 3 / 4, RESTARTS));
      System.out.printf(
          "Restarts: %d. Both loops wrote again after %.0f ms on average, and %d ms at worst.%n"
              + "%d decisions; %d setpoints received, each on record and none twice; %s.%n"
              + "Second quarter: %s. Last quarter: %s.%n",
          RESTARTS,
          millis.getAverage(),
          millis.getMax(),
          decisions.size(),
          soak.plant.received().size(),
          soak.settledDoubts(decisions),
          early,
          late);
      assertThat(millis.getMax()).isLessThan(20_000);
      assertThat(late.threads).isLessThanOrEqualTo(early.threads + 3);
      assertThat(late.files).isLessThanOrEqualTo(early.files + 3);
      assertThat(List.of(late.connections, late.sessions)).containsOnly(1);
    }
  }
}
