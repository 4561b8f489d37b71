package io.plantagent.agent.kind.caster;

import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Whereabouts;
import java.util.List;
import java.util.Optional;

/**
 * Ledger time in which a furnace or a caster may have had heats that its tags no longer show.
 *
 * @param unseenSince when the agent stopped looking
 * @param heatBefore the machine's last heat at that time; 0 for none
 * @param free when that heat left
 * @param end when the machine must have been free again
 * @param endsInHeat whether a heat's arrival shows that, so that the machine has been working
 */
record ObservationGap(
    String name,
    Machine machine,
    double unseenSince,
    long heatBefore,
    double free,
    double end,
    boolean endsInHeat) {

  /** Between the heat that a machine showed before, and what it shows now. */
  static ObservationGap of(
      MachineProgressCheck check,
      SavedMachineState.Stay before,
      double unseenSince,
      HeatPositions positions) {
    ShopModel model = positions.model;
    SavedMachineState.Stay after = check.saved.stay();
    double free =
        before.heat() == 0
            ? Double.NEGATIVE_INFINITY
            : before.left() != null
                ? before.left()
                : before.since() + model.minutes(before.heat(), check.machine);
    double end = after.emptied() ? positions.now : after.since();
    if (!after.emptied() && check.machine.stage() == model.shop().casterStage()) {
      end -= model.shop().setup() + pouredBefore(after.heat(), before.heat(), check.machine, model);
    }
    return new ObservationGap(
        check.name, check.machine, unseenSince, before.heat(), free, end, !after.emptied());
  }

  /** The minutes that the earlier heats of a heat's cast took, after the one that was seen. */
  private static double pouredBefore(long number, long seen, Machine caster, ShopModel model) {
    for (Cast cast : model.shop().casts()) {
      double minutes = 0;
      for (Heat heat : cast.heats()) {
        if (model.numberOf(heat) == number) {
          return minutes;
        }
        minutes = model.numberOf(heat) == seen ? 0 : minutes + heat.minutesOn(caster);
      }
    }
    return 0;
  }

  /** A heat as if it were the last in the gap. */
  HeatSighting sighting(Heat heat) {
    return new HeatSighting(
        name, Whereabouts.State.DONE, end - Math.min(1, heat.minutesOn(machine)), end);
  }

  /** The unseen heats of a cast that fit in the gap, and come before a heat that has begun. */
  List<Heat> melted(Cast cast, HeatPositions positions) {
    int lastBegun = cast.heats().size() - 1;
    while (lastBegun > 0
        && positions
            .at(cast.heats().get(lastBegun))
            .filter(at -> at.since() > unseenSince)
            .isEmpty()) {
      lastBegun--;
    }
    return cast.heats().stream()
        .limit(lastBegun)
        .filter(
            heat ->
                positions.at(heat).isEmpty() && fits(heat, Math.max(unseenSince, free), positions))
        .toList();
  }

  /** What is left of a cast, if the caster had time to pour its next heat. */
  List<Heat> mayHavePoured(Cast cast, HeatPositions positions) {
    List<Heat> open = open(cast, positions);
    return open.isEmpty() || !fits(open.get(0), start(cast, open.get(0), positions), positions)
        ? List.of()
        : open.stream().takeWhile(heat -> ready(heat, positions) < end).toList();
  }

  /** Whether the caster had time for all that is left of a cast. */
  boolean holdsAll(Cast cast, HeatPositions positions) {
    double time = Double.NEGATIVE_INFINITY;
    for (Heat heat : open(cast, positions)) {
      time = Math.max(time, start(cast, heat, positions));
      if (!fits(heat, time, positions)) {
        return false;
      }
      time += heat.minutesOn(machine);
    }
    return true;
  }

  private static List<Heat> open(Cast cast, HeatPositions positions) {
    return cast.heats().stream().filter(heat -> !positions.isPoured(heat)).toList();
  }

  private boolean fits(Heat heat, double start, HeatPositions positions) {
    return heat.minutes().containsKey(machine)
        && end > unseenSince
        && start + heat.minutesOn(machine) <= end + positions.model.leeway().tolerance();
  }

  private double start(Cast cast, Heat heat, HeatPositions positions) {
    boolean followsOn =
        cast.heats().stream().anyMatch(own -> positions.model.numberOf(own) == heatBefore);
    return Math.max(
        Math.max(unseenSince, ready(heat, positions)),
        free + (followsOn ? 0 : positions.model.shop().setup()));
  }

  /** The earliest that a heat could have reached the casters. */
  private double ready(Heat heat, HeatPositions positions) {
    Optional<HeatSighting> at = positions.at(heat);
    if (at.filter(seen -> seen.state() == Whereabouts.State.ON).isPresent()) {
      return Double.POSITIVE_INFINITY;
    }
    int passed = at.map(positions::stageOf).orElse(-1);
    double ready = at.map(HeatSighting::left).orElse(unseenSince);
    for (int stage : heat.route()) {
      if (stage > passed && stage < machine.stage()) {
        ready += positions.model.shortest(heat, stage);
      }
    }
    return ready;
  }
}
