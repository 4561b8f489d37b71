package io.plantagent.agent.trial;

import io.plantagent.agent.virtual.Stage;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.stream.Stream;

/** The simulated plants on a stage's time. */
final class World {
  /** The order within one step. */
  static final int PLANT = 0;

  static final int PULSE = 1;
  static final int TURN = 2;

  final Setup setup;
  final Stage stage = new Stage();
  final Works works;
  private final double firstLieSeconds;

  World(Setup setup, Collection<String> watchedTags) {
    this.setup = setup;
    works = new Works(setup.scenario(), this::timeOfDay, () -> Duration.ofNanos(stage.nanos()));
    works.runOnly(
        Stream.concat(
                watchedTags.stream(), setup.wiring().used().values().stream().map(TagSpec::name))
            .toList());
    firstLieSeconds = Lies.firstSeconds(setup);
    works.advance();
  }

  Instant timeOfDay() {
    return Setup.START.plusNanos(stage.nanos());
  }

  double wallSeconds() {
    return stage.nanos() / 1e9;
  }

  double plantSeconds() {
    return stage.nanos() * setup.scenario().timeScale() / 1e9;
  }

  boolean hasLied() {
    return plantSeconds() >= firstLieSeconds;
  }

  boolean journalIsUp() {
    return !works.faults().has(Fault.JournalDown.class);
  }

  /** Runs an action at a plant time, with the plants' own step. */
  void at(Duration plantTime, Runnable action) {
    stage.at(setup.inWallTime(plantTime).toNanos(), PLANT, action);
  }

  /** Runs an action at the first step after this moment and {@code busyNanos} more. */
  void nextStep(long busyNanos, int rank, Runnable action) {
    stage.at(((stage.nanos() + busyNanos) / Setup.STEP_NANOS + 1) * Setup.STEP_NANOS, rank, action);
  }
}
