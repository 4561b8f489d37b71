package io.plantagent.solvers.furnace;

/**
 * Chooses heater power by feedback on the state one dead time ahead. It pushes no harder than it
 * can take back in time, and plans for a furnace somewhat stronger than the model.
 */
public final class PredictiveController {
  /** Heat on its way cannot be recalled, so a move aims short until the thermocouple answers. */
  private static final double GAIN_MARGIN = 1.2;

  private static final int MOST_STEPS_AHEAD = 2000;

  /**
   * What the heater allows.
   *
   * @param standing its power now
   * @param maxStep infinite if a move may be of any length
   */
  public record Heater(double standing, double low, double high, double maxStep) {
    /** The allowed power nearest to a wish. The limits outrank the step. */
    public double reach(double from, double wish) {
      return Math.max(
          low, Math.min(high, Math.max(from - maxStep, Math.min(from + maxStep, wish))));
    }
  }

  private final FurnaceModel model;
  private final StateTransition period;
  private final double stepsToSettle;
  private final double onY;
  private final double onZ;

  /**
   * Plans for decisions {@code periodSeconds} apart.
   *
   * @param responseSeconds the time constant with which the temperature is to close on its target
   */
  public PredictiveController(FurnaceModel model, double periodSeconds, double responseSeconds) {
    this.model = model;
    this.period = StateTransition.of(model, periodSeconds);
    this.stepsToSettle = 2 + 8 * responseSeconds / periodSeconds;
    double pole = Math.exp(-periodSeconds / responseSeconds);
    if (!model.rings() && model.fastLag() <= Math.max(responseSeconds, periodSeconds / 2)) {
      // Only the slow lag needs hurrying.
      double closed = -Math.expm1(-periodSeconds / model.slowLag());
      double gain = Math.max(0, (1 - pole) / closed - 1);
      onZ = gain * model.l2() / model.slowLag();
      onY = gain - onZ;
    } else if (model.rings() && periodSeconds > 1.5 * Math.sqrt(model.l1())) {
      // Moves so far apart cannot damp the swing, and might feed it.
      onY = 0;
      onZ = 0;
    } else {
      // Both poles, placed through the trace and the determinant.
      double pushY = 1 - period.y(1, 1);
      double pushZ = 1 - period.z(1, 1);
      double turnY = period.zz() * pushY - period.yz() * pushZ;
      double turnZ = period.yy() * pushZ - period.zy() * pushY;
      double trace = period.yy() + period.zz() - 2 * pole;
      double determinant = period.yy() * period.zz() - period.yz() * period.zy() - pole * pole;
      double scale = pushY * turnZ - pushZ * turnY;
      onY = (trace * turnZ - determinant * pushZ) / scale;
      onZ = (determinant * pushY - trace * turnY) / scale;
    }
  }

  /** Quick, but no quicker than a rough dead time and a noisy reading allow. */
  public static double usualResponseTime(FurnaceModel model) {
    double swing = Math.sqrt(model.l1());
    return Math.max(
        Math.max(model.deadTime() / 6, model.l2() / 20),
        Math.max(swing / 4, swing - model.l2() / 2));
  }

  public double power(TemperatureForecast forecast, double target, Heater heater) {
    double steady = forecast.steadyPower(model.withGain(GAIN_MARGIN * model.gain()), target);
    double y = forecast.arriving() - steady;
    double z = forecast.heading() - steady;
    double wish = feedback(y, z);
    double side = Math.signum(-z);
    double bold = heater.reach(heater.standing(), steady + wish);
    double safe = heater.reach(heater.standing(), steady + braking(wish, side));
    if (bold == safe
        || Double.isInfinite(heater.maxStep())
        || !overshoots(bold, steady, y, z, heater)) {
      return bold;
    }
    for (int halving = 0; halving < 30; halving++) {
      double middle = (bold + safe) / 2;
      if (overshoots(middle, steady, y, z, heater)) {
        bold = middle;
      } else {
        safe = middle;
      }
    }
    return safe;
  }

  private double feedback(double y, double z) {
    return -onY * y - onZ * z;
  }

  /** The wish without any push toward the target. */
  private static double braking(double wish, double side) {
    return wish * side > 0 ? 0 : wish;
  }

  /** Whether the temperature passes its target even if every later move takes the push back. */
  private boolean overshoots(
      double first, double steady, double fromY, double fromZ, Heater heater) {
    double side = Math.signum(-fromZ);
    double steps =
        Math.min(MOST_STEPS_AHEAD, Math.abs(first - steady) / heater.maxStep() + stepsToSettle);
    double power = first;
    double y = fromY;
    double z = fromZ;
    for (int step = 0; step < steps; step++) {
      double push = power - steady;
      double nextY = push + period.y(y - push, z - push);
      z = push + period.z(y - push, z - push);
      y = nextY;
      if (side * y > Math.max(0, side * fromY) + 0.005 * Math.abs(fromZ)) {
        return true;
      }
      power = heater.reach(power, steady + braking(feedback(y, z), side));
    }
    return false;
  }
}
