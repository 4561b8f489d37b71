package io.plantagent.agent.kind;

import java.time.Instant;
import java.util.Map;

/**
 * A running unit at one moment, with its usable inputs.
 *
 * @param plantSeconds plant time on the monotonic clock, from 0 when the agent started
 * @param time the wall clock, which may jump
 * @param permitted whether the permit is true; otherwise the plant may follow setpoints of its own
 */
public record UnitObservation(
    double plantSeconds,
    Instant time,
    Map<String, Double> inputs,
    Map<String, Double> setpoints,
    boolean permitted) {

  /** With the permit true. */
  public UnitObservation(
      double plantSeconds,
      Instant time,
      Map<String, Double> inputs,
      Map<String, Double> setpoints) {
    this(plantSeconds, time, inputs, setpoints, true);
  }

  public UnitObservation withPermit(boolean given) {
    return new UnitObservation(plantSeconds, time, inputs, setpoints, given);
  }
}
