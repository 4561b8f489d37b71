package io.plantagent.solvers.cobalt;

import io.plantagent.solvers.search.Interval;

/**
 * One reactor of the train.
 *
 * @param ratePerHour the rate constant at 600 mV and 80 °C
 * @param utilisation the share of the dust that cements cobalt, at 600 mV
 * @param orpMv the ORP's range, signed as the instrument shows it or as magnitudes
 */
public record Reactor(double volumeM3, double ratePerHour, double utilisation, Interval orpMv) {
  public Reactor {
    ArgumentChecks.positive("volume", volumeM3);
    ArgumentChecks.positive("rate", ratePerHour);
    ArgumentChecks.positive("utilisation", utilisation);
    if (orpMv.low() < 0 && orpMv.high() > 0) {
      throw new IllegalArgumentException(
          "the orp range " + orpMv + " crosses zero: give both ends the same sign");
    }
  }
}
