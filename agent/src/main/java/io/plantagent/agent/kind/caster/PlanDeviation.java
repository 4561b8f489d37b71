package io.plantagent.agent.kind.caster;

import io.plantagent.solvers.caster.Whereabouts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One way in which the shop has left a plan.
 *
 * @param key the same for as long as it is the same news
 * @param begun false for a start that has merely not happened yet
 */
record PlanDeviation(String key, String words, boolean begun) {

  /** {@code plan} is in ledger time. */
  static List<PlanDeviation> from(List<ScheduleRow> plan, HeatPositions floor) {
    double tolerance = Math.max(0.1, floor.model.leeway().tolerance());
    Map<String, HeatSighting> unplanned = floor.onMachines();
    List<PlanDeviation> found = new ArrayList<>();
    for (ScheduleRow row : plan) {
      Optional<HeatSighting> at = floor.at(row);
      if (floor.heat(row).isEmpty()) {
        continue;
      }
      if (at.isPresent()) {
        unplanned.remove(row.heat());
        ofBegun(row, at.get(), floor, tolerance).ifPresent(found::add);
      } else if (floor.isAhead(row) && floor.now > row.start() + tolerance) {
        // It is news again only when the delay has doubled, or unaccepted advice would never rest.
        String doublings = "waits " + Math.getExponent((floor.now - row.start()) / tolerance);
        found.add(
            new PlanDeviation(
                key(row, doublings),
                "heat " + row.heat() + " has not started on " + row.machineName(),
                false));
      }
    }
    unplanned.forEach(
        (heat, at) ->
            found.add(
                new PlanDeviation(
                    heat + " " + at,
                    "heat " + heat + " is on " + at.machine() + ", outside the plan",
                    true)));
    return found;
  }

  private static Optional<PlanDeviation> ofBegun(
      ScheduleRow row, HeatSighting at, HeatPositions floor, double tolerance) {
    boolean on = at.state() == Whereabouts.State.ON;
    double late =
        on ? floor.now - Math.max(row.end(), floor.due(row.heat(), at)) : at.left() - row.end();
    if (late > tolerance) {
      return of(row, "late " + (long) (late / tolerance), "runs late on " + at.machine());
    }
    if (!at.machine().equals(row.machineName())) {
      return of(row, at.machine(), "went to " + at.machine() + ", not " + row.machineName());
    }
    double off = at.since() - row.start();
    return Math.abs(off) > tolerance
        ? of(row, "off", "started " + (off > 0 ? "late" : "early") + " on " + at.machine())
        : Optional.empty();
  }

  private static Optional<PlanDeviation> of(ScheduleRow row, String sort, String words) {
    return Optional.of(new PlanDeviation(key(row, sort), "heat " + row.heat() + " " + words, true));
  }

  private static String key(ScheduleRow row, String sort) {
    return row.heat() + " " + row.stage() + " " + sort;
  }
}
