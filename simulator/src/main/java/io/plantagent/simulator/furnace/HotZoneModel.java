package io.plantagent.simulator.furnace;

/**
 * The thermal field as a delay line and two lags, a second at a time. It counts degrees from rest.
 */
final class HotZoneModel {
  private final double[] onItsWay;
  private final boolean rings;
  private final double slowShare;
  private final double fastShare;

  /** For a field that rings: how fast the swing dies and how fast it turns, per second. */
  private final double decay;

  private final double turn;

  private int next;
  private double crucible;
  private double field;
  private double speed;

  HotZoneModel(FurnaceDesign.Lags lags) {
    onItsWay = new double[(int) Math.round(lags.deadTime())];
    double discriminant = lags.l2() * lags.l2() - 4 * lags.l1();
    rings = discriminant < 0;
    double slow = (lags.l2() + Math.sqrt(discriminant)) / 2;
    slowShare = -Math.expm1(-1 / slow);
    fastShare = -Math.expm1(-slow / lags.l1());
    decay = lags.l2() / (2 * lags.l1());
    turn = Math.sqrt(-discriminant) / (2 * lags.l1());
  }

  /**
   * Both arguments are the degrees by which they would move the temperature in the end. A loss acts
   * on the field itself, without the heater's delay.
   */
  void stepOneSecond(double heating, double loss) {
    double goal = delayed(heating) - loss;
    if (rings) {
      double gap = field - goal;
      double swing = (speed + decay * gap) / turn;
      double kept = Math.exp(-decay);
      double nextGap = kept * (gap * Math.cos(turn) + swing * Math.sin(turn));
      speed = kept * turn * (swing * Math.cos(turn) - gap * Math.sin(turn)) - decay * nextGap;
      field = goal + nextGap;
    } else {
      double before = crucible;
      crucible += slowShare * (goal - crucible);
      field += fastShare * ((before + crucible) / 2 - field);
    }
  }

  double degreesFromRest() {
    return field;
  }

  private double delayed(double heating) {
    if (onItsWay.length == 0) {
      return heating;
    }
    double arrived = onItsWay[next];
    onItsWay[next] = heating;
    next = (next + 1) % onItsWay.length;
    return arrived;
  }
}
