package io.plantagent.simulator.furnace;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.ControlSystem;

/** The logic that the manual asks of a furnace's control system: it takes the heater back. */
final class FallbackController {
  // SIMC's PI settings for the paper's furnace, in kW per °C and seconds.
  private static final double GAIN = 0.246;
  private static final double INTEGRAL_SECONDS = 2285;
  private static final double MOST_TRIM_KW = 30;

  private final FurnaceTags tags;
  private final ControlSystem control;
  private boolean wasLent;
  private double integralKw;

  FallbackController(FurnaceTags tags, ControlSystem control) {
    this.tags = tags;
    this.control = control;
  }

  /** Follows the control system's own scan, which {@code seconds} of plant time have led up to. */
  void scan(long seconds, double reading, boolean thermocoupleIsGood) {
    boolean lent = control.isLent();
    if (control.isStale() || (wasLent && !lent && tags.setpoint.isWrittenByClient())) {
      tags.fallback.store(new TagValue.Flag(true));
    }
    wasLent = lent;
    control.withholdPermit(tags.fallback.flag());
    if (!tags.fallback.flag()) {
      integralKw = 0;
      return;
    }
    double trim = 0;
    double error = tags.target.number() - reading;
    if (thermocoupleIsGood && control.running() && Double.isFinite(error)) {
      trim = GAIN * error + integralKw;
      if (Math.abs(trim) < MOST_TRIM_KW) {
        integralKw += GAIN * error * (double) seconds / INTEGRAL_SECONDS;
      }
    }
    tags.setpoint.store(
        new TagValue.Numeric(
            FurnaceTags.REST_KW + Math.max(-MOST_TRIM_KW, Math.min(MOST_TRIM_KW, trim))));
  }
}
