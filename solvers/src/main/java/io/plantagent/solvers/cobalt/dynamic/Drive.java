package io.plantagent.solvers.cobalt.dynamic;

import java.util.List;

/** What the live instruments show of the train, over some stretch of time. */
public record Drive(double flowM3PerHour, double temperatureC, List<Double> orpMv) {
  public Drive {
    orpMv = List.copyOf(orpMv);
  }
}
