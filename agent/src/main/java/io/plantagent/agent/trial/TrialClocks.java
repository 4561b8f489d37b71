package io.plantagent.agent.trial;

import io.plantagent.agent.base.Clocks;
import io.plantagent.config.scenario.Fault;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * The clocks of one run of the agent. While a loop thinks, each look at the monotonic clock costs a
 * fixed time, so a deadline cuts a solve short at the same evaluation in every run.
 */
final class TrialClocks implements Clocks {

  /** Ends whatever the agent was doing. It is an Error so that no loop catches it. */
  static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  private final SimulatedPlants plants;
  private final Runnable onWaking;
  private boolean alive = true;
  private boolean thinking;
  private long thoughtNanos;

  /** {@code onWaking} brings the plants up to the moment at which a pause ends. */
  TrialClocks(SimulatedPlants plants, Runnable onWaking) {
    this.plants = plants;
    this.onWaking = onWaking;
  }

  boolean isAlive() {
    return alive;
  }

  void kill() {
    alive = false;
  }

  /** Runs a piece of the agent's work, and returns the time that it still owes for thinking. */
  long run(boolean thinks, Runnable work) {
    thinking = thinks;
    try {
      work.run();
      return thoughtNanos;
    } catch (Killed e) {
      return 0;
    } finally {
      thinking = false;
      thoughtNanos = 0;
    }
  }

  @Override
  public long nanos() {
    thoughtNanos += thinking ? plants.setup.evaluationNanos() : 0;
    return plants.scheduler.nanos() + thoughtNanos;
  }

  @Override
  public Instant now() {
    Optional<Fault.AgentClockSkew> skew = plants.works.faults().find(Fault.AgentClockSkew.class);
    return skew.isEmpty() ? plants.timeOfDay() : plants.timeOfDay().plus(skew.get().ahead());
  }

  @Override
  public void pause(Duration time) {
    boolean thinks = thinking;
    Duration whole = time.plusNanos(thoughtNanos);
    thinking = false;
    thoughtNanos = 0;
    plants.scheduler.sleep(whole);
    onWaking.run();
    if (!alive) {
      throw new Killed();
    }
    thinking = thinks;
  }
}
