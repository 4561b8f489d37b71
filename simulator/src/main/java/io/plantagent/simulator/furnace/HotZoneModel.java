package io.plantagent.simulator.furnace;

/** The paper's thermal field as a delay line and two lags in series, a second at a time. */
final class HotZoneModel {
  static final double REST_TEMPERATURE = 1420;

  private static final double L1 = 54.51 * 3600;
  private static final double L2 = 38.82 * 60;
  private static final int DEAD_SECONDS = 630;
  private static final double SLOW = (L2 + Math.sqrt(L2 * L2 - 4 * L1)) / 2;
  private static final double SLOW_SHARE = -Math.expm1(-1 / SLOW);
  private static final double FAST_SHARE = -Math.expm1(-SLOW / L1);

  private final double[] onItsWay = new double[DEAD_SECONDS];
  private int next;
  private double crucible;
  private double field;

  /**
   * Both arguments are the degrees by which they would move the temperature in the end. A loss acts
   * on the field itself, without the heater's delay.
   */
  void stepOneSecond(double heating, double loss) {
    double before = crucible;
    crucible += SLOW_SHARE * (onItsWay[next] - loss - crucible);
    field += FAST_SHARE * ((before + crucible) / 2 - field);
    onItsWay[next] = heating;
    next = (next + 1) % DEAD_SECONDS;
  }

  double temperature() {
    return REST_TEMPERATURE + field;
  }
}
