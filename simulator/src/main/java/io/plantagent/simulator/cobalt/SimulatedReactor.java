package io.plantagent.simulator.cobalt;

/**
 * A reactor with its ORP controller. Cobalt is in mg/L and ORP in mV. Plug flow is a row of stirred
 * cells, whose rate is chosen so that the steady state is exact.
 */
final class SimulatedReactor {
  private static final int PLUG_FLOW_CELLS = 6;
  private static final double ZINC_PER_COBALT = 65.38 / 58.933;
  private static final double SECOND_IN_HOURS = 1 / 3600.0;

  /** Past this, a cell leaves no cobalt anyway, and its rate would overflow. */
  private static final double MOST_REACTED = 50;

  private final CobaltDesign design;
  private final CobaltDesign.Tank tank;

  private final double orpShareASecond;
  private final double[] cells;
  private final double cellVolume;
  private double setpoint;
  private double orp;

  /** At steady state on this inlet and the baseline setpoint. */
  SimulatedReactor(CobaltDesign design, CobaltDesign.Tank tank, double inlet, FeedConditions feed) {
    this.design = design;
    this.tank = tank;
    setpoint = tank.baselineOrp();
    orp = setpoint;
    orpShareASecond = -Math.expm1(-1 / (design.orpLag().toMillis() / 1e3));
    cells = new double[design.plugFlow() ? PLUG_FLOW_CELLS : 1];
    cellVolume = tank.volume() / cells.length;
    for (int i = 0; i < cells.length; i++) {
      cells[i] =
          (i == 0 ? inlet : cells[i - 1]) / (1 + cellRatePerHour(feed) * cellVolume / feed.flow());
    }
  }

  double orp() {
    return orp;
  }

  double cobalt() {
    return cells[cells.length - 1];
  }

  void aimAt(double orpSetpoint) {
    setpoint = tank.orpSpan().clamp(orpSetpoint);
  }

  /** Solves the second exactly for a constant inlet and rate, so no rate makes it unstable. */
  void stepOneSecond(double inletCobalt, FeedConditions feed) {
    orp += (setpoint - orp) * orpShareASecond;
    double dilutionPerHour = feed.flow() / cellVolume;
    double lossPerHour = dilutionPerHour + cellRatePerHour(feed);
    double kept = Math.exp(-lossPerHour * SECOND_IN_HOURS);
    for (int i = 0; i < cells.length && lossPerHour > 0; i++) {
      double settled = (i == 0 ? inletCobalt : cells[i - 1]) * dilutionPerHour / lossPerHour;
      cells[i] = settled + (cells[i] - settled) * kept;
    }
  }

  double zincKgPerHour(FeedConditions feed) {
    double held = 0;
    for (double cell : cells) {
      held += cell;
    }
    return ZINC_PER_COBALT
        * cellRatePerHour(feed)
        * held
        * cellVolume
        / (1000 * design.utilisation(tank, orp));
  }

  private double cellRatePerHour(FeedConditions feed) {
    double rate = design.reactionPerHour(tank, orp, feed);
    double dilutionPerHour = feed.flow() / cellVolume;
    return cells.length == 1 || dilutionPerHour == 0
        ? rate
        : dilutionPerHour * Math.expm1(Math.min(MOST_REACTED, rate / dilutionPerHour));
  }
}
