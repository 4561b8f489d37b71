package io.plantagent.agent.trial.referee;

import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.plant.LoopSettings;
import java.util.Optional;

/** What must be true of one simulated plant. docs/trials.md gives the reason for each figure. */
interface PlantEnvelope {
  /**
   * One step, as the agent's part in it stands.
   *
   * @param seconds plant time, less that in which the agent answered for the plant outside auto
   * @param answers whether the agent answers for the plant
   * @param steers whether it may move the setpoints by itself, or has just moved them
   */
  record Moment(double seconds, boolean answers, boolean steers) {}

  /** The plant time in which a loop's schedule takes its slowest output across its limits. */
  static double secondsAcross(LoopSettings loop) {
    double steps =
        loop.outputs().values().stream()
            .mapToDouble(
                output ->
                    Math.ceil((output.limits().high() - output.limits().low()) / output.maxStep()))
            .max()
            .orElse(0);
    return loop.schedule() instanceof LoopSchedule.Every every
        ? steps * (double) every.period().toSeconds()
        : 0;
  }

  /** Whether the plant itself is doing what no setpoint can make up for. */
  default boolean isUpset() {
    return false;
  }

  /** Called at every step. Says what is wrong, which counts only while the agent answers. */
  Optional<String> follow(Moment now);
}
