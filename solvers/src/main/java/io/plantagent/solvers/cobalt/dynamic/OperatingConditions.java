package io.plantagent.solvers.cobalt.dynamic;

import java.util.List;

/** What the live instruments show of the train, over some stretch of time. */
public record OperatingConditions(double flowM3PerHour, double temperatureC, List<Double> orpMv) {
  public OperatingConditions {
    orpMv = List.copyOf(orpMv);
  }
}
