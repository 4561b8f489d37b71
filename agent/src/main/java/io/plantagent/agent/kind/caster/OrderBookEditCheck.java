package io.plantagent.agent.kind.caster;

import io.plantagent.config.text.Message;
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
   * @param positions has the order book in force
   * @param mayGo heats that may have been poured unseen
   */
  static List<Message> of(HeatPositions positions, ShopModel edited, Set<Long> mayGo) {
    Set<Long> kept = Set.copyOf(edited.numbers().values());
    Optional<Heat> last = edited.heats().reduce((earlier, later) -> later);
    List<Message> reasons = new ArrayList<>();
    for (Cast cast : positions.model.shop().casts()) {
      if (!positions.hasBegun(cast)) {
        continue;
      }
      List<Heat> open = cast.heats().stream().filter(heat -> !positions.isPoured(heat)).toList();
      List<String> lost =
          open.stream()
              .filter(heat -> !kept.contains(positions.model.numberOf(heat)))
              .filter(heat -> !mayGo.contains(positions.model.numberOf(heat)))
              .map(Heat::name)
              .toList();

      if (!lost.isEmpty()) {
        reasons.add(
            Message.of("caster.editRemovesHeats", cast.name(), PlanMessages.heats(lost).oneLine()));
      }
      for (Heat heat : open) {
        last.filter(row -> edited.numberOf(row) == positions.model.numberOf(heat))
            .flatMap(row -> cut(positions.model, cast, heat, row))
            .ifPresent(reasons::add);
      }
    }
    return reasons;
  }

  /** A copy that stops inside the last row can leave a row that is valid. */
  private static Optional<Message> cut(ShopModel model, Cast cast, Heat before, Heat after) {
    for (Machine machine : model.shop().machines()) {
      double was = before.minutesOn(machine);
      if (was > 0 && after.minutesOn(machine) <= CUT_SHARE * was) {
        return Optional.of(
            Message.of(
                "caster.editCutsTime",
                cast.name(),
                before.name(),
                model.shop().nameOf(machine),
                TextFormat.number(was),
                TextFormat.number(after.minutesOn(machine))));
      }
    }
    return Optional.empty();
  }
}
