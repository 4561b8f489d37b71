package io.plantagent.agent.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.record.Decision;
import io.plantagent.config.scenario.Fault;
import io.plantagent.simulator.FaultyProxy;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * Fails a redundant pair over under one agent. {@code -Dsoak.failovers=50} makes it the long soak.
 */
@Tag("soak")
@Execution(ExecutionMode.CONCURRENT)
class FailoverSoakTest {
  private static final int FAILOVERS = Integer.getInteger("soak.failovers", 6);

  /** What befalls the member in use. */
  private enum Failure {
    OUT_OF_SERVICE,
    DEGRADED,
    STOPPED,
    SILENT,
    SILENT_AT_A_WRITE,
    CUT_AT_A_WRITE
  }

  @TempDir Path folder;

  private final AtomicInteger writingMember = new AtomicInteger();
  private final AtomicReference<Runnable> atNextWrite = new AtomicReference<>(() -> {});

  @Test
  void noSetpointIsSentTwiceOrUnrecordedAndTheHeartbeatGoesOn() throws IOException {
    try (SoakFixture soak = new SoakFixture(new FollowerLoops(folder, 2))) {
      FollowerLoops plant = soak.plant;
      for (int member = 1; member <= 2; member++) {
        int number = member;
        plant
            .links
            .get(member - 1)
            .beforeRequest(
                bytes -> {
                  if (FollowerLoops.writesSetpoint(bytes)) {
                    writingMember.set(number);
                    atNextWrite.getAndSet(() -> {}).run();
                  }
                });
      }
      AtomicLong lastBeat = new AtomicLong();
      AtomicLong longestStand = new AtomicLong();
      AtomicInteger beats = new AtomicInteger();
      plant.simulator.onWrite(
          write -> {
            if (write.tag().equals(FollowerLoops.HEARTBEAT)) {
              long now = System.nanoTime();
              long before = lastBeat.getAndSet(now);
              longestStand.accumulateAndGet(
                  beats.getAndIncrement() == 0 ? 0 : (now - before) / 1_000_000, Math::max);
            }
          });
      Map<Failure, LongSummaryStatistics> millis = new EnumMap<>(Failure.class);
      try (AgentProcess agent = new AgentProcess(plant.file)) {
        soak.awaitWork(agent);
        for (int i = 0; i < FAILOVERS; i++) {
          // Three beats on one member are time for the other to be subscribed again.
          agent.until(() -> plant.simulator.sessions(1) > 0 && plant.simulator.sessions(2) > 0);
          int ready = beats.get() + 3;
          agent.until(() -> beats.get() >= ready);
          soak.pauseUpTo(Duration.ofSeconds(1));
          int failing = writingMember.get();
          // Each round starts one further on, so that each failure meets both members.
          Failure failure =
              Failure.values()[(i + i / Failure.values().length) % Failure.values().length];
          long start = System.nanoTime();
          fail(plant, failing, failure);
          agent.until(() -> writingMember.get() != failing);
          soak.awaitWork(agent);
          millis
              .computeIfAbsent(failure, any -> new LongSummaryStatistics())
              .accept((System.nanoTime() - start) / 1_000_000);
          int beat = beats.get();
          agent.until(() -> beats.get() > beat);
          // A write that the silent member held up may land now, long after newer ones.
          plant.links.get(failing - 1).pass();
          plant.simulator.clearFaults();
        }
        agent.stop();
      }
      List<Decision> decisions = soak.check();
      System.out.printf(
          "Fail-overs: %d. The heartbeat stood for %d ms at most.%n%d decisions; %d setpoints"
              + " received, each on record and none twice; %s.%n",
          FAILOVERS,
          longestStand.get(),
          decisions.size(),
          plant.received().size(),
          soak.settledDoubts(decisions));
      millis.forEach(
          (failure, times) ->
              System.out.printf(
                  "%s, %d times: both loops wrote again after %.0f ms on average, and %d ms at"
                      + " worst.%n",
                  failure, times.getCount(), times.getAverage(), times.getMax()));
      assertThat(longestStand.get()).isLessThan(10_000);
      assertThat(decisions).noneMatch(decision -> decision.message().toString().contains("agent"));
    }
  }

  private void fail(FollowerLoops plant, int member, Failure failure) {
    FaultyProxy link = plant.links.get(member - 1);
    switch (failure) {
      case OUT_OF_SERVICE -> plant.simulator.inject(new Fault.ServiceLevel(member, 0));
      case DEGRADED -> plant.simulator.inject(new Fault.ServiceLevel(member, 100));
      case STOPPED -> plant.simulator.inject(new Fault.MemberDown(member));
      case SILENT -> link.stall(FaultyProxy.Direction.BOTH);
      case SILENT_AT_A_WRITE -> atNextWrite.set(() -> link.stall(FaultyProxy.Direction.TO_CLIENT));
      case CUT_AT_A_WRITE -> atNextWrite.set(link::cut);
    }
  }
}
