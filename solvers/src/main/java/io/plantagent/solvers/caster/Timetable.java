package io.plantagent.solvers.caster;

import java.util.List;
import java.util.Map;

/**
 * When heats are due and when machines are stopped, in minutes from 0.
 *
 * @param due by heat: when it should have left the caster
 * @param latenessCost the minutes of makespan that one minute of lateness counts as
 */
public record Timetable(Map<String, Double> due, double latenessCost, List<Downtime> stops) {
  public static final Timetable NONE = new Timetable(Map.of(), 1, List.of());

  public Timetable {
    due = Map.copyOf(due);
    stops = List.copyOf(stops);
    if (!(latenessCost >= 0 && Double.isFinite(latenessCost))
        || !due.values().stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("due dates must be finite, and their cost 0 or more");
    }
  }

  /** The minutes late, summed over the heats that a schedule pours. */
  public double lateness(Shop shop, List<Stay> schedule) {
    return schedule.stream()
        .filter(stay -> stay.machine().stage() == shop.casterStage())
        .mapToDouble(stay -> Math.max(0, stay.end() - due.getOrDefault(stay.heat(), stay.end())))
        .sum();
  }

  /** The minutes for which a machine can go on from a moment before its next stop. */
  double minutesToStop(Machine machine, double moment) {
    return stops.stream()
        .filter(stop -> stop.machine().equals(machine) && stop.until() > moment)
        .mapToDouble(stop -> Math.max(0, stop.from() - moment))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
