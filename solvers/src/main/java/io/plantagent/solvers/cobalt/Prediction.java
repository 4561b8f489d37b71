package io.plantagent.solvers.cobalt;

import java.util.List;

/** What the model expects of one ORP setting, at steady state. */
public record Prediction(double outletMgPerL, double zincKgPerM3, List<Stage> reactors) {
  public Prediction {
    reactors = List.copyOf(reactors);
  }

  /**
   * What one reactor does.
   *
   * @param removal the share of the cobalt entering this reactor that it takes out, from 0 to 1
   */
  public record Stage(
      double outletMgPerL,
      double removedMgPerL,
      double removal,
      double zincKgPerM3,
      double zincKgPerHour) {}
}
