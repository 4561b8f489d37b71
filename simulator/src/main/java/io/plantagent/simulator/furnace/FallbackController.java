package io.plantagent.simulator.furnace;

import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.ControlSystem;

/** The logic that the manual asks of a furnace's control system: it takes the heater back. */
final class FallbackController {
  /** In kW per °C and seconds. */
  private record PiSettings(double gain, double integralSeconds) {
    /** SIMC's settings for the paper's furnace, which stay when a scenario changes its gain. */
    static final PiSettings BUNDLED = new PiSettings(0.246, 2285);

    /** SIMC's, with half of the fast lag counted as dead time. */
    static PiSettings of(FurnaceDesign design) {
      FurnaceDesign.Lags lags = design.lags();
      double fast = lags.l1() / lags.l2();
      double delay = Math.max(lags.l2() / 10, lags.deadTime() + fast / 2);
      return new PiSettings(
          lags.l2() / (2 * delay * design.settings().gain()), Math.min(lags.l2(), 8 * delay));
    }
  }

  private final PiSettings pi;
  private final double restKw;
  private final double mostTrimKw;

  private final FurnaceTags tags;
  private final ControlSystem control;
  private boolean wasLent;
  private double integralKw;

  FallbackController(FurnaceDesign design, FurnaceTags tags, ControlSystem control) {
    pi = control.tags().isTwin() ? PiSettings.of(design) : PiSettings.BUNDLED;
    restKw = design.heater().rest();
    mostTrimKw = design.heater().working() / 2;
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
      trim = pi.gain * error + integralKw;
      if (Math.abs(trim) < mostTrimKw) {
        integralKw += pi.gain * error * (double) seconds / pi.integralSeconds;
      }
    }
    tags.setpoint.store(
        new TagValue.Numeric(restKw + Math.max(-mostTrimKw, Math.min(mostTrimKw, trim))));
  }
}
