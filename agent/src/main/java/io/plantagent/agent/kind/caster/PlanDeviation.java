package io.plantagent.agent.kind.caster;

import io.plantagent.config.text.Message;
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
record PlanDeviation(String key, Message message, boolean begun) {

  /** {@code plan} is in ledger time. */
  static List<PlanDeviation> from(List<ScheduleRow> plan, HeatPositions positions) {
    double tolerance = Math.max(0.1, positions.model.leeway().tolerance());
    Map<String, HeatSighting> unplanned = positions.onMachines();
    List<PlanDeviation> found = new ArrayList<>();
    for (ScheduleRow row : plan) {
      Optional<HeatSighting> at = positions.at(row);
      if (positions.heat(row).isEmpty()) {
        continue;
      }
      if (at.isPresent()) {
        unplanned.remove(row.heat());
        ofBegun(row, at.get(), positions, tolerance).ifPresent(found::add);
      } else if (positions.isAhead(row) && positions.now > row.start() + tolerance) {
        // It is news again only when the delay has doubled, or unaccepted advice would never rest.
        String doublings = "waits " + Math.getExponent((positions.now - row.start()) / tolerance);
        found.add(
            new PlanDeviation(
                key(row, doublings),
                Message.of("caster.heatNotStarted", row.heat(), row.machineName()),
                false));
      }
    }
    unplanned.forEach(
        (heat, at) ->
            found.add(
                new PlanDeviation(
                    heat + " " + at,
                    Message.of("caster.heatOutsidePlan", heat, at.machine()),
                    true)));
    return found;
  }

  private static Optional<PlanDeviation> ofBegun(
      ScheduleRow row, HeatSighting at, HeatPositions positions, double tolerance) {
    boolean on = at.state() == Whereabouts.State.ON;
    double late =
        on
            ? positions.now - Math.max(row.end(), positions.due(row.heat(), at))
            : at.left() - row.end();
    if (late > tolerance) {
      return of(
          row,
          "late " + (long) (late / tolerance),
          Message.of("caster.heatRunsLate", row.heat(), at.machine()));
    }
    if (!at.machine().equals(row.machineName())) {
      return of(
          row,
          at.machine(),
          Message.of("caster.heatOnOtherMachine", row.heat(), at.machine(), row.machineName()));
    }
    double off = at.since() - row.start();
    return Math.abs(off) > tolerance
        ? of(
            row,
            "off",
            off > 0
                ? Message.of("caster.heatStartedLate", row.heat(), at.machine())
                : Message.of("caster.heatStartedEarly", row.heat(), at.machine()))
        : Optional.empty();
  }

  private static Optional<PlanDeviation> of(ScheduleRow row, String sort, Message message) {
    return Optional.of(new PlanDeviation(key(row, sort), message, true));
  }

  private static String key(ScheduleRow row, String sort) {
    return row.heat() + " " + row.stage() + " " + sort;
  }
}
