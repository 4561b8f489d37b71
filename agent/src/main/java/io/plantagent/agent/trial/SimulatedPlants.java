package io.plantagent.agent.trial;

import io.plantagent.agent.trial.virtual.VirtualTimeScheduler;
import io.plantagent.config.scenario.Fault;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.connectors.ServiceLevelMemory;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.stream.Stream;

/** The simulated plants in virtual time. */
final class SimulatedPlants {
  /** The order within one step. */
  static final int PLANT = 0;

  static final int HEARTBEAT = 1;
  static final int CYCLE = 2;

  final TrialSetup setup;
  final VirtualTimeScheduler scheduler = new VirtualTimeScheduler();
  final Works works;

  /** The agent keeps this through its restarts. */
  final ServiceLevelMemory serviceLevels = ServiceLevelMemory.inMemory();

  private final double firstFalseReadingSeconds;

  SimulatedPlants(TrialSetup setup, Collection<String> watchedTags) {
    this.setup = setup;
    works =
        new Works(
            setup.scenario(),
            setup.twin(),
            this::timeOfDay,
            () -> Duration.ofNanos(scheduler.nanos()));
    works.runOnly(
        Stream.concat(
                watchedTags.stream(), setup.tagMap().used().values().stream().map(TagSpec::name))
            .toList());
    firstFalseReadingSeconds = FalseReadingFaults.firstSeconds(setup);
    works.advance();
  }

  Instant timeOfDay() {
    return TrialSetup.START.plusNanos(scheduler.nanos());
  }

  double wallSeconds() {
    return scheduler.nanos() / 1e9;
  }

  double plantSeconds() {
    return scheduler.nanos() * setup.scenario().timeScale() / 1e9;
  }

  boolean hasShownFalseReading() {
    return plantSeconds() >= firstFalseReadingSeconds;
  }

  boolean journalIsUp() {
    return !works.faults().has(Fault.JournalDown.class);
  }

  /** Runs an action at a plant time, with the plants' own step. */
  void at(Duration plantTime, Runnable action) {
    scheduler.at(setup.inWallTime(plantTime).toNanos(), PLANT, action);
  }

  /** Runs an action at the first step after this moment and {@code busyNanos} more. */
  void nextStep(long busyNanos, int rank, Runnable action) {
    scheduler.at(
        ((scheduler.nanos() + busyNanos) / TrialSetup.STEP_NANOS + 1) * TrialSetup.STEP_NANOS,
        rank,
        action);
  }
}
