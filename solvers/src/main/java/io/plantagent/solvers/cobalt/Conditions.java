package io.plantagent.solvers.cobalt;

/** The feed, and the outlet that it must be brought down to. */
public record Conditions(
    double flowM3PerHour, double inletMgPerL, double temperatureC, double targetMgPerL) {
  private static final double ZERO_CELSIUS_K = 273.15;

  public Conditions {
    ArgumentChecks.positive("flow", flowM3PerHour);
    ArgumentChecks.check(
        Double.isFinite(inletMgPerL) && inletMgPerL >= 0,
        "inletCobalt",
        inletMgPerL,
        "zero or more");
    ArgumentChecks.check(
        Double.isFinite(temperatureC) && temperatureC > -ZERO_CELSIUS_K,
        "temperature",
        temperatureC,
        "degrees Celsius, above absolute zero");
    ArgumentChecks.positive("target", targetMgPerL);
  }

  double temperatureK() {
    return temperatureC + ZERO_CELSIUS_K;
  }
}
