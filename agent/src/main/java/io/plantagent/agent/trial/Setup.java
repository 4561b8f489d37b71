package io.plantagent.agent.trial;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.runtime.Plant;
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
record Setup(
    Scenario scenario,
    @Nullable Plant plant,
    Wiring wiring,
    Duties duties,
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
  Setup asBaseline(Scenario other, @Nullable Plant otherPlant) {
    return new Setup(other, otherPlant, wiring, duties.withoutFiles(), duration, evaluationNanos);
  }

  Setup withSeed(long seed) {
    return new Setup(scenario.withSeed(seed), plant, wiring, duties, duration, evaluationNanos);
  }
}
