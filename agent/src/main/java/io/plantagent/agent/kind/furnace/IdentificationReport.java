package io.plantagent.agent.kind.furnace;

import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.furnace.Fit;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.Identification;
import io.plantagent.solvers.furnace.Identifier;
import java.util.Optional;

/** Puts an identification into words. */
final class IdentificationReport {
  /** Under this fit, a misfit well above the noise is worth a warning. */
  private static final double GOOD_FIT_PERCENT = 90;

  private static final double MISFIT_IN_NOISES = 3;

  private IdentificationReport() {}

  static Optional<Identification.Flaw> flawOf(Identification result) {
    return result instanceof Identification.Fitted fitted
        ? fitted.flaw()
        : Optional.of(((Identification.Unfitted) result).flaw());
  }

  static boolean isPoor(Fit fit) {
    return fit.percent() < GOOD_FIT_PERCENT && fit.rmse() > MISFIT_IN_NOISES * fit.noise();
  }

  static String describe(FurnaceModel model) {
    return "gain "
        + TextFormat.number(model.gain(), 4)
        + (model.l1() == 0 ? ", first order" : ", l1 " + TextFormat.number(model.l1(), 4) + " s²")
        + ", l2 "
        + SecondsConversion.inWords(model.l2())
        + ", dead time "
        + SecondsConversion.inWords(model.deadTime());
  }

  static String percent(Fit fit) {
    return TextFormat.number(Math.floor(10 * fit.percent()) / 10) + "%";
  }

  /** What is wrong with a record, as a clause. */
  static String fault(Identification result, double minFitPercent) {
    return switch (flawOf(result).orElse(Identification.Flaw.VAGUE_GAIN)) {
      case TOO_FEW_READINGS ->
          "it has readings at fewer than " + Identifier.FEWEST_READINGS + " different times";
      case STILL_POWER -> "the power barely moves";
      case STILL_TEMPERATURE -> "the temperature never moves, as if the thermocouple were stuck";
      case LOW_FIT ->
          "the best fit is "
              + percent(((Identification.Fitted) result).fit())
              + ", under minFit "
              + TextFormat.number(minFitPercent)
              + "%";
      case VAGUE_GAIN -> "it shows too little of the response to fix the gain";
    };
  }

  /** The test that would give a model. */
  static String test(double power) {
    String size =
        power == 0 ? "" : " by about 5% (" + TextFormat.number(0.05 * Math.abs(power), 2) + "),";
    return "Run a step test: from a steady temperature, step the power"
        + size
        + " enough to move the temperature by ten times its noise; hold it until the temperature"
        + " levels off, then step back.";
  }
}
