package io.plantagent.solvers.caster;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heats of one cast that are to be poured in one go, and on what terms.
 *
 * @param caster the one on which it must follow on at {@code from}; null if it is free to choose
 * @param from the earliest start of pouring, in minutes
 * @param margin minutes by which its heats are to reach the caster early
 */
record CastPortion(Cast cast, @Nullable Machine caster, double from, double margin) {

  static CastPortion whole(Cast cast) {
    return new CastPortion(cast, null, 0, 0);
  }

  CastPortion first(int heats) {
    return new CastPortion(cast.part(0, heats), caster, from, margin);
  }

  int heats() {
    return cast.heats().size();
  }

  /** The casters that are up and can take every heat. */
  List<Machine> casters(Shop shop, Floor floor) {
    return (caster == null ? shop.machinesOf(shop.casterStage()) : List.of(caster))
        .stream()
            .filter(machine -> cast.heats().stream().allMatch(heat -> floor.takes(machine, heat)))
            .toList();
  }
}
