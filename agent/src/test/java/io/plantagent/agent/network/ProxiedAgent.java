package io.plantagent.agent.network;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.SampleRecords;
import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.agent.runtime.RunningAgent;
import io.plantagent.agent.soak.FollowerLoops;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The whole agent in this process, with its H2 file, on the far side of a proxy. */
public final class ProxiedAgent implements AutoCloseable {
  public final FollowerLoops plant;
  public final RunningAgent agent;
  private final AtomicReference<H2Journal> journal = new AtomicReference<>();

  ProxiedAgent(Path folder) throws IOException {
    this(folder, (file, afterLoss) -> H2Journal.forWriting(file, Clocks.SYSTEM, afterLoss));
  }

  /** Returns once both loops have written. */
  public ProxiedAgent(Path folder, BiFunction<PlantFile, Consumer<Message>, H2Journal> opener)
      throws IOException {
    plant = new FollowerLoops(folder);
    BoundPlantFile read = plant.plant();
    agent =
        RunningAgent.start(
            read,
            Clocks.SYSTEM,
            () -> {},
            decision -> {},
            afterLoss -> {
              journal.set(opener.apply(read.file(), afterLoss));
              return journal.get();
            });
    awaitFollowed();
  }

  public H2Journal journal() {
    return journal.get();
  }

  public List<Decision> decisions() {
    return SampleRecords.all(journal());
  }

  /** The decisions that meant to bring a loop to a demand. */
  List<Decision> writesOf(int demand) {
    return decisions().stream()
        .filter(
            decision ->
                decision.writes().stream()
                    .anyMatch(w -> w.output().equals("a") && w.to() == demand))
        .toList();
  }

  public boolean allAre(LoopStatus.State state) {
    return FollowerLoops.LOOPS.stream().allMatch(loop -> agent.status(loop).state() == state);
  }

  /** Waits until the setpoints match the demand, and the journal has heard so. */
  public void awaitFollowed() {
    soon()
        .until(
            () ->
                plant.hasFollowed(plant.demand())
                    && allAre(LoopStatus.State.ACTIVE)
                    && decisions().stream().noneMatch(Decision::isInFlight));
  }

  /** What every test ends with. */
  public void assertSound() {
    FollowerLoops.assertEachOnRecordAndSentOnce(plant.received(), decisions());
    assertThat(agent.status("west").mode()).isEqualTo(Mode.AUTO);
  }

  @Override
  public void close() {
    plant.link.pass();
    agent.close();
    plant.close();
  }
}
