package io.plantagent.agent.soak;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.record.Decision;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Kills the agent again and again. {@code -Dsoak.kills=200} makes it the long soak. */
@Tag("soak")
@Execution(ExecutionMode.CONCURRENT)
class KillSoakTest {
  private static final int KILLS = Integer.getInteger("soak.kills", 6);

  /** When a kill comes. Chance alone would seldom hit the few milliseconds that matter most. */
  private enum Moment {
    STARTING,
    WRITE_ON_THE_WIRE,
    RUNNING,
    WRITE_RECEIVED,
    INTENT_STORED,
    STOPPING
  }

  @TempDir Path folder;

  private final Semaphore sent = new Semaphore(0);
  private final Semaphore received = new Semaphore(0);
  private Duration startUp = Duration.ofSeconds(3);

  @Test
  void noKillLosesOrRepeatsASetpoint() throws Exception {
    try (SoakFixture soak = new SoakFixture(folder)) {
      soak.plant.link.beforeRequest(
          bytes -> sent.release(FollowerLoops.writesSetpoint(bytes) ? 1 : 0));
      soak.plant.simulator.onWrite(
          write -> received.release(FollowerLoops.isSetpoint(write) ? 1 : 0));
      Map<Moment, Integer> kills = new EnumMap<>(Moment.class);
      Set<Long> caught = new HashSet<>();
      int inWindow = 0;
      for (int done = 0; done < KILLS; ) {
        Moment moment = Moment.values()[done % Moment.values().length];
        try (AgentProcess agent = new AgentProcess(soak.plant.file)) {
          await(moment, soak, agent);
          // An agent that has stopped by itself was not killed, and does not count.
          if (agent.kill()) {
            kills.merge(moment, 1, Integer::sum);
            done++;
          } else {
            assertThat(moment).isEqualTo(Moment.STOPPING);
          }
        }
        List<Long> inFlight =
            soak.check().stream().filter(Decision::isInFlight).map(Decision::id).toList();
        inWindow += caught.addAll(inFlight) ? 1 : 0;
      }
      try (AgentProcess agent = new AgentProcess(soak.plant.file)) {
        soak.awaitWork(agent);
        agent.stop();
      }

      List<Decision> decisions = soak.check();
      assertThat(decisions).noneMatch(Decision::isInFlight);
      assertThat(inWindow)
          .as("kills between an intent and its outcome")
          .isGreaterThanOrEqualTo(KILLS / 6);
      System.out.printf(
          "Kills: %s, of which %d came between an intent and its outcome.%n"
              + "%d decisions; %d setpoints received, each on record and none twice; %s.%n"
              + "The journal opened every time, and is %d MB.%n",
          kills,
          inWindow,
          decisions.size(),
          soak.plant.received().size(),
          soak.settledDoubts(decisions),
          soak.journalMegabytes());
    }
  }

  private void await(Moment moment, SoakFixture soak, AgentProcess agent)
      throws InterruptedException {
    if (moment == Moment.STARTING) {
      soak.pauseUpTo(startUp);
      return;
    }
    long start = System.nanoTime();
    agent.until(() -> soak.plant.simulator.connections() > 0);
    startUp = Duration.ofNanos(System.nanoTime() - start).plusSeconds(1);
    soak.awaitWork(agent);
    switch (moment) {
      case WRITE_ON_THE_WIRE -> awaitNext(sent);
      case WRITE_RECEIVED -> {
        awaitNext(received);
        soak.pauseUpTo(Duration.ofMillis(50));
      }
      case INTENT_STORED -> {
        // The first change after a new demand is an intent, and its write is a read away.
        int demand = soak.plant.demand();
        agent.until(() -> soak.plant.demand() > demand);
        File journal = folder.resolve("data/journal.mv.db").toFile();
        long stamp = journal.lastModified();
        agent.until(() -> journal.lastModified() != stamp);
        soak.pauseUpTo(Duration.ofMillis(10));
      }
      case STOPPING -> {
        agent.sigterm();
        soak.pauseUpTo(Duration.ofMillis(300));
      }
      default -> soak.pauseUpTo(Duration.ofSeconds(2));
    }
  }

  private static void awaitNext(Semaphore events) throws InterruptedException {
    events.drainPermits();
    assertThat(events.tryAcquire(90, SECONDS)).isTrue();
  }
}
