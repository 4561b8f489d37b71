package io.plantagent.agent.caster;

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
record Deviation(String key, String words, boolean begun) {

  /** {@code plan} is in ledger time. */
  static List<Deviation> from(List<Row> plan, ShopFloor floor) {
    double tolerance = Math.max(0.1, floor.model.leeway().tolerance());
    Map<String, Sighting> unplanned = floor.onMachines();
    List<Deviation> found = new ArrayList<>();
    for (Row row : plan) {
      Optional<Sighting> at = floor.at(row);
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
            new Deviation(
                key(row, doublings),
                "heat " + row.heat() + " has not started on " + row.machineName(),
                false));
      }
    }
    unplanned.forEach(
        (heat, at) ->
            found.add(
                new Deviation(
                    heat + " " + at,
                    "heat " + heat + " is on " + at.machine() + ", outside the plan",
                    true)));
    return found;
  }

  private static Optional<Deviation> ofBegun(
      Row row, Sighting at, ShopFloor floor, double tolerance) {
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

  private static Optional<Deviation> of(Row row, String sort, String words) {
    return Optional.of(new Deviation(key(row, sort), "heat " + row.heat() + " " + words, true));
  }

  private static String key(Row row, String sort) {
    return row.heat() + " " + row.stage() + " " + sort;
  }
}
