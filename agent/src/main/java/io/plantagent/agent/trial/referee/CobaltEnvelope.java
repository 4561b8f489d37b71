package io.plantagent.agent.trial.referee;

import java.util.Optional;

/** The true outlet stays under a multiple of its target. */
final class CobaltEnvelope implements PlantEnvelope {
  private static final double MARGIN = 1.6;
  private static final double WAIT_SECONDS = 3 * 3600;
  private static final double LAG_SECONDS = 3 * 3600;

  // The simulated tanks, as docs/simulator.md gives them.
  private static final double[] RATES = {1.9, 0.5, 0.25, 0.12};
  private static final double VOLUME = 400;
  private static final double KELVIN = 353.15;

  private record Feed(double flow, double inlet, double temperature) {}

  private final RefereeContext context;
  private final AllowedRange allowedRange =
      new AllowedRange("the true outlet", WAIT_SECONDS, LAG_SECONDS);
  private Feed steeredOn;

  CobaltEnvelope(RefereeContext context) {
    this.context = context;
    steeredOn = feed();
  }

  @Override
  public Optional<String> follow(Moment now) {
    Feed feed = feed();
    double outlet = context.truth("Cobalt.TrueOutletCobalt");
    double high = context.truth("Cobalt.Target");
    if (!now.answers()) {
      high = Math.max(high, Math.max(outlet / MARGIN, steadyOutlet(feed)));
    }
    if (now.steers() || !now.answers()) {
      steeredOn = feed;
    } else if (steadyOutlet(steeredOn) > 0) {
      high *= Math.max(1, steadyOutlet(feed) / steadyOutlet(steeredOn));
    }
    return allowedRange.follow(now.seconds(), outlet, 0, MARGIN * high);
  }

  private Feed feed() {
    return new Feed(
        context.truth("Cobalt.Flow"),
        context.truth("Cobalt.InletCobalt"),
        context.truth("Cobalt.Temperature"));
  }

  /** Where the standing setpoints lead; 0 with no flow. */
  private double steadyOutlet(Feed feed) {
    double kelvin = feed.temperature + 273.15;
    double outlet = feed.inlet;
    for (int i = 0; i < RATES.length; i++) {
      double orp = -context.truth("Cobalt.R" + (i + 1) + ".OrpSetpoint");
      double rate =
          RATES[i]
              * Math.exp(
                  KELVIN / kelvin * 0.045 * (orp - 600)
                      - 45000 / 8.3144 * (1 / kelvin - 1 / KELVIN));
      outlet /= 1 + rate * VOLUME / feed.flow;
    }
    return outlet > 0 ? outlet : 0;
  }
}
