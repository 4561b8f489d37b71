package io.plantagent.agent.soak;

import static io.plantagent.agent.kit.LivePlant.soon;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.SampleRecords;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.simulator.FaultyProxy;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** A plant that keeps its loops deciding, and the checks that the soaks make. */
final class SoakFixture implements AutoCloseable {
  /** As on a real network, which also gives a write's steps time to be caught in. */
  private static final Duration LATENCY = Duration.ofMillis(10);

  private static final Duration BETWEEN_DEMANDS = Duration.ofMillis(250);

  final FollowerLoops plant;
  final Random random = new Random(Long.getLong("soak.seed", 1));
  private final PlantFile file;
  private final ScheduledExecutorService demand = Executors.newSingleThreadScheduledExecutor();

  SoakFixture(Path folder) throws IOException {
    this(new FollowerLoops(folder));
  }

  SoakFixture(FollowerLoops plant) {
    this.plant = plant;
    file = plant.plant().file();
    plant.links.forEach(link -> link.delay(FaultyProxy.Direction.BOTH, LATENCY));
    Future<?> unused =
        demand.scheduleWithFixedDelay(
            plant::raiseDemand, 0, BETWEEN_DEMANDS.toMillis(), MILLISECONDS);
  }

  /** Waits until both loops have acted on a demand that has yet to come. */
  void awaitWork(AgentProcess agent) {
    int next = plant.demand() + 1;
    agent.until(() -> plant.hasFollowed(next));
  }

  void pauseUpTo(Duration most) {
    Clocks.SYSTEM.pause(Duration.ofNanos(random.nextLong(most.toNanos())));
  }

  /** Opens the journal of an agent that has ended, and holds it against the server's record. */
  List<Decision> check() {
    soon().until(() -> plant.link.connections() == 0 && plant.simulator.connections() == 0);
    List<FollowerLoops.Sent> received = plant.received();
    List<Decision> decisions = List.of();
    if (H2Journal.existsIn(file.data())) {
      try (H2Journal journal = H2Journal.forReading(file, Clocks.SYSTEM)) {
        decisions = SampleRecords.all(journal);
        for (String loop : FollowerLoops.LOOPS) {
          assertThat(journal.modeChanges(loop, Integer.MAX_VALUE)).noneMatch(ModeChange::dropped);
        }
      }
    }
    assertThat(decisions.stream().map(Decision::id))
        .isEqualTo(LongStream.rangeClosed(1, decisions.size()).boxed().toList());
    FollowerLoops.assertEachOnRecordAndSentOnce(received, decisions);
    Set<FollowerLoops.Sent> landed = Set.copyOf(received);
    assertThat(decisions.stream().flatMap(decision -> decision.writes().stream()))
        .filteredOn(write -> write.status() == Write.Status.CONFIRMED)
        .allMatch(write -> landed.contains(FollowerLoops.Sent.of(write)), "received by the server");
    return decisions;
  }

  /** What became of the writes whose answers never came, once the agent has had time to look. */
  String settledDoubts(List<Decision> decisions) {
    Set<FollowerLoops.Sent> landed = Set.copyOf(plant.received());
    List<Write> doubts =
        decisions.stream()
            .filter(decision -> decision.outcome() == Outcome.UNKNOWN)
            .flatMap(decision -> decision.writes().stream())
            .toList();
    assertThat(doubts)
        .allSatisfy(
            write ->
                assertThat(write.status())
                    .as("%s", write)
                    .isEqualTo(
                        landed.contains(FollowerLoops.Sent.of(write))
                            ? Write.Status.CONFIRMED
                            : Write.Status.ABSENT));
    return "setpoints left in doubt, by what the agent then found: "
        + doubts.stream()
            .collect(Collectors.groupingBy(Write::status, TreeMap::new, Collectors.counting()));
  }

  long journalMegabytes() {
    return file.data().resolve("journal.mv.db").toFile().length() >> 20;
  }

  @Override
  public void close() {
    demand.shutdown();
    plant.close();
  }
}
