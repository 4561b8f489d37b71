package io.plantagent.solvers.furnace;

/**
 * Settings for a controller in ideal form, {@code gain · (1 + 1/(integral · s) + derivative · s)}.
 */
public record Pid(double gain, double integralSeconds, double derivativeSeconds) {
  /** The closed-loop time constant that {@link #simc} is usually given. */
  public static double usualClosedLoopTime(FurnaceModel model) {
    return Math.max(model.deadTime(), model.l2() / 10);
  }

  /** Skogestad's SIMC rules. */
  public static Pid simc(FurnaceModel model, double closedLoopSeconds) {
    double reach = closedLoopSeconds + model.deadTime();
    if (model.rings()) {
      return new Pid(model.l2() / (model.gain() * reach), model.l2(), model.l1() / model.l2());
    }
    double integral = Math.min(model.slowLag(), 4 * reach);
    // The rules are for the series form.
    double toIdeal = 1 + model.fastLag() / integral;
    return new Pid(
        toIdeal * model.slowLag() / (model.gain() * reach),
        toIdeal * integral,
        model.fastLag() / toIdeal);
  }
}
