package io.plantagent.solvers.caster;

import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Status;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A schedule, or the reason that there is none.
 *
 * @param bound minutes that no schedule can beat, where that is known
 * @param obstacle why there is no schedule; empty if there is one
 */
public record CasterSolution(
    Status status,
    List<Stay> schedule,
    OptionalDouble bound,
    List<Setback> setbacks,
    String obstacle,
    List<Improvement> curve,
    long evaluations) {

  static CasterSolution none(Status status, String obstacle, long evaluations) {
    return new CasterSolution(
        status, List.of(), OptionalDouble.empty(), List.of(), obstacle, List.of(), evaluations);
  }

  public double makespan() {
    return schedule.stream().mapToDouble(Stay::end).max().orElse(0);
  }
}
