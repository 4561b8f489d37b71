package io.plantagent.agent.kind.caster;

import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says why an edited order book must wait for a person: it shortens a cast that has begun. */
final class OrderBookEditCheck {
  /** A number that has lost its last digit is at most a tenth of what it was. */
  private static final double CUT_SHARE = 0.1;

  private OrderBookEditCheck() {}

  /**
   * @param floor has the order book in force
   * @param mayGo heats that may have been poured unseen
   */
  static List<String> of(HeatPositions floor, ShopModel edited, Set<Long> mayGo) {
    Set<Long> kept = Set.copyOf(edited.numbers().values());
    Optional<Heat> last = edited.heats().reduce((earlier, later) -> later);
    List<String> reasons = new ArrayList<>();
    for (Cast cast : floor.model.shop().casts()) {
      if (!floor.hasBegun(cast)) {
        continue;
      }
      List<Heat> open = cast.heats().stream().filter(heat -> !floor.isPoured(heat)).toList();
      List<String> lost =
          open.stream()
              .filter(heat -> !kept.contains(floor.model.numberOf(heat)))
              .filter(heat -> !mayGo.contains(floor.model.numberOf(heat)))
              .map(Heat::name)
              .toList();
      String begun = "Cast " + cast.name() + " has begun, and the edit ";
      if (!lost.isEmpty()) {
        reasons.add(begun + "removes its " + PlanMessages.listed("heat", lost) + ".");
      }
      for (Heat heat : open) {
        last.filter(row -> edited.numberOf(row) == floor.model.numberOf(heat))
            .flatMap(row -> cut(floor.model, heat, row))
            .ifPresent(how -> reasons.add(begun + how + " The file may end inside that row."));
      }
    }
    return reasons;
  }

  /** A copy that stops inside the last row can leave a row that is valid. */
  private static Optional<String> cut(ShopModel model, Heat before, Heat after) {
    for (Machine machine : model.shop().machines()) {
      double was = before.minutesOn(machine);
      if (was > 0 && after.minutesOn(machine) <= CUT_SHARE * was) {
        return Optional.of(
            "cuts the time of heat "
                + before.name()
                + " on "
                + model.shop().nameOf(machine)
                + " from "
                + TextFormat.number(was)
                + " to "
                + TextFormat.number(after.minutesOn(machine))
                + " minutes.");
      }
    }
    return Optional.empty();
  }
}
