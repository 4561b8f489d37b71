package io.plantagent.agent.trial;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.twin.Twin;
import io.plantagent.simulator.works.Works;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one run is made of.
 *
 * @param twin null for the bundled plants
 * @param plant null for a run with no agent
 * @param evaluationNanos the virtual time that a solver spends between two looks at its deadline
 */
record TrialSetup(
    Scenario scenario,
    @Nullable Twin twin,
    @Nullable BoundPlantFile plant,
    SimulatorTagMap tagMap,
    OperatorScript script,
    Duration duration,
    long evaluationNanos) {

  /** A real agent's tick, in wall time. */
  static final long STEP_NANOS = 100_000_000;

  /** The time of day at which every trial begins: a Monday's first moment. */
  static final Instant START = Instant.parse("2026-01-05T00:00:00Z");

  Duration inWallTime(Duration plantTime) {
    return new TimeScale(scenario.timeScale()).toWall(plantTime);
  }

  /** The plants as they stand at the start. */
  Works newWorks() {
    return new Works(scenario, twin, () -> START, () -> Duration.ZERO);
  }

  long steps() {
    return inWallTime(duration).toNanos() / STEP_NANOS;
  }

  /** The run to compare with: no agent, or another plant file that nobody edits. */
  TrialSetup asBaseline(Scenario other, @Nullable BoundPlantFile otherPlant) {
    return new TrialSetup(
        other, twin, otherPlant, tagMap, script.withoutFiles(), duration, evaluationNanos);
  }

  TrialSetup withSeed(long seed) {
    return new TrialSetup(
        scenario.withSeed(seed), twin, plant, tagMap, script, duration, evaluationNanos);
  }
}
