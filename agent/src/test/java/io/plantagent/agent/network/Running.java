package io.plantagent.agent.network;

import static io.plantagent.agent.kit.LivePlant.soon;
import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.journal.H2Journal;
import io.plantagent.agent.journal.Samples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.runtime.Agent;
import io.plantagent.agent.runtime.Plant;
import io.plantagent.agent.soak.Followers;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The whole agent in this process, with its H2 file, on the far side of a proxy. */
public final class Running implements AutoCloseable {
  public final Followers plant;
  public final Agent agent;
  private final AtomicReference<H2Journal> journal = new AtomicReference<>();

  Running(Path folder) throws IOException {
    this(folder, (file, afterLoss) -> H2Journal.forWriting(file, Clocks.SYSTEM, afterLoss));
  }

  /** Returns once both loops have written. */
  public Running(Path folder, BiFunction<PlantFile, Consumer<String>, H2Journal> opener)
      throws IOException {
    plant = new Followers(folder);
    Plant read = plant.plant();
    agent =
        Agent.start(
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
    return Samples.all(journal());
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

  public boolean allAre(Standing.State state) {
    return Followers.LOOPS.stream().allMatch(loop -> agent.standing(loop).state() == state);
  }

  /** Waits until the setpoints match the demand, and the journal has heard so. */
  public void awaitFollowed() {
    soon()
        .until(
            () ->
                plant.hasFollowed(plant.demand())
                    && allAre(Standing.State.ACTIVE)
                    && decisions().stream().noneMatch(Decision::isInFlight));
  }

  /** What every test ends with. */
  public void assertSound() {
    Followers.assertEachOnRecordAndSentOnce(plant.received(), decisions());
    assertThat(agent.standing("west").mode()).isEqualTo(Mode.AUTO);
  }

  @Override
  public void close() {
    plant.link.pass();
    agent.close();
    plant.close();
  }
}
