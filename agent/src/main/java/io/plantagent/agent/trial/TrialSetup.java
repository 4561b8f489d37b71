package io.plantagent.agent.trial;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.runtime.BoundPlantFile;
import io.plantagent.config.scenario.Scenario;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one run is made of.
 *
 * @param plant null for a run with no agent
 * @param evaluationNanos the virtual time that a solver spends between two looks at its deadline
 */
record TrialSetup(
    Scenario scenario,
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

  long steps() {
    return inWallTime(duration).toNanos() / STEP_NANOS;
  }

  /** The run to compare with: no agent, or another plant file that nobody edits. */
  TrialSetup asBaseline(Scenario other, @Nullable BoundPlantFile otherPlant) {
    return new TrialSetup(
        other, otherPlant, tagMap, script.withoutFiles(), duration, evaluationNanos);
  }

  TrialSetup withSeed(long seed) {
    return new TrialSetup(
        scenario.withSeed(seed), plant, tagMap, script, duration, evaluationNanos);
  }
}
