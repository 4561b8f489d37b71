package io.plantagent.simulator.cobalt;

import java.util.List;

/** A stirred reactor with its ORP controller. Cobalt is in mg/L and ORP in mV, negative. */
final class StirredTank {
  private static final double VOLUME_M3 = 400;
  private static final double ORP_SENSITIVITY_PER_MV = 0.045;
  private static final double UTILISATION_DECAY_PER_MV = 0.012;
  private static final double ACTIVATION_KELVIN = 45_000 / 8.3144;
  private static final double REFERENCE_KELVIN = 353.15;
  private static final double REFERENCE_MV = 600;
  private static final double ZINC_PER_COBALT = 65.38 / 58.933;
  private static final double ORP_LAG_SECONDS = 600;
  private static final double ORP_GAIN_A_SECOND = -Math.expm1(-1 / ORP_LAG_SECONDS);
  private static final double SECOND_IN_HOURS = 1 / 3600.0;

  private final double ratePerHour;
  private final double utilisation;
  private final double baselineOrp;
  private double setpoint;
  private double orp;
  private double cobalt;

  private StirredTank(double ratePerHour, double utilisation, double baselineOrp) {
    this.ratePerHour = ratePerHour;
    this.utilisation = utilisation;
    this.baselineOrp = baselineOrp;
    this.setpoint = baselineOrp;
    this.orp = baselineOrp;
  }

  /** The four tanks, at steady state on this feed and the baseline setpoints. */
  static List<StirredTank> referenceTrain(FeedConditions feed) {
    List<StirredTank> tanks =
        List.of(
            new StirredTank(1.9, 0.0116, -608.0),
            new StirredTank(0.5, 0.009, -624.7),
            new StirredTank(0.25, 0.007, -627.5),
            new StirredTank(0.12, 0.0048, -608.2));
    double inlet = feed.cobalt();
    for (StirredTank tank : tanks) {
      tank.cobalt = inlet / (1 + tank.reactionPerHour(feed) * VOLUME_M3 / feed.flow());
      inlet = tank.cobalt;
    }
    return tanks;
  }

  double baselineOrp() {
    return baselineOrp;
  }

  double orp() {
    return orp;
  }

  double cobalt() {
    return cobalt;
  }

  void aimAt(double orpSetpoint) {
    setpoint = orpSetpoint;
  }

  /** Solves the second exactly for a constant inlet and rate, so no rate makes it unstable. */
  void stepOneSecond(double inletCobalt, FeedConditions feed) {
    orp += (setpoint - orp) * ORP_GAIN_A_SECOND;
    double dilutionPerHour = feed.flow() / VOLUME_M3;
    double lossPerHour = dilutionPerHour + reactionPerHour(feed);
    double settled = inletCobalt * dilutionPerHour / lossPerHour;
    cobalt = settled + (cobalt - settled) * Math.exp(-lossPerHour * SECOND_IN_HOURS);
  }

  double zincKgPerHour(FeedConditions feed) {
    double used = utilisation * Math.exp(-UTILISATION_DECAY_PER_MV * (-orp - REFERENCE_MV));
    return ZINC_PER_COBALT * reactionPerHour(feed) * cobalt * VOLUME_M3 / (1000 * used);
  }

  private double reactionPerHour(FeedConditions feed) {
    double kelvin = feed.temperature() + 273.15;
    double exponent =
        REFERENCE_KELVIN / kelvin * ORP_SENSITIVITY_PER_MV * (-orp - REFERENCE_MV)
            - ACTIVATION_KELVIN * (1 / kelvin - 1 / REFERENCE_KELVIN);
    return feed.activity() * ratePerHour * Math.exp(exponent);
  }
}
