package io.plantagent.solvers.caster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Floors that result from following a plan. */
final class Floors {
  private Floors() {}

  /** Follows the plan until a minute; then nothing moves for {@code late}, and machines stop. */
  static Floor after(
      Floor before, List<Stay> plan, double minute, double late, Set<Machine> down, Shop shop) {
    double now = minute + late;
    Map<String, Whereabouts> begun = new HashMap<>();
    before
        .begun()
        .forEach(
            (heat, at) ->
                begun.put(
                    heat,
                    new Whereabouts(at.machine(), at.state(), at.since() - now, at.left() - now)));
    for (Stay stay : plan.stream().filter(it -> it.start() < minute).toList()) {
      Whereabouts.State state =
          stay.end() <= minute
              ? Whereabouts.State.DONE
              : down.contains(stay.machine()) ? Whereabouts.State.CUT_SHORT : Whereabouts.State.ON;
      begun.put(
          stay.heat(),
          new Whereabouts(
              stay.machine(), state, stay.start() - now, Math.min(stay.end(), minute) - now));
    }
    Map<Machine, Double> poured = new HashMap<>();
    begun.values().stream()
        .filter(
            at -> at.machine().stage() == shop.casterStage() && at.state() != Whereabouts.State.ON)
        .forEach(at -> poured.merge(at.machine(), at.left(), Math::max));
    List<Stay> rest =
        plan.stream()
            .filter(stay -> stay.end() > minute)
            .map(
                stay ->
                    new Stay(
                        stay.cast(),
                        stay.heat(),
                        stay.machine(),
                        stay.start() - now,
                        stay.end() - now))
            .toList();
    return new Floor(down, begun, poured, rest, before.leeway());
  }
}
