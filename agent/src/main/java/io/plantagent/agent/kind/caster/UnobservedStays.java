package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Whereabouts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Heats that may have passed a stage in a gap, and now wait between two machines, where no tag
 * shows them. Only an order that the shop does not take reveals one. It outlasts a restart.
 */
final class UnobservedStays {
  private static final Saved NOTHING = new Saved(List.of(), Map.of());

  /** No ladle of liquid steel waits longer. */
  private static final double LONGEST_WAIT_MINUTES = 12 * 60;

  /** Ledger time in which a machine may have had a heat. */
  record PossibleStay(long heat, String machine, int stage, double from, double to) {}

  /** {@code presumed} are the stays that the plan takes to have happened. */
  record Saved(List<PossibleStay> chances, Map<Long, HeatSighting> presumed) {}

  private final PersistentValue<Saved> persistentValue;

  UnobservedStays(LoopMemory memory) {
    persistentValue = new PersistentValue<>(memory, "unseenStays", Saved.class);
  }

  private Saved saved() {
    return persistentValue.get().orElse(NOTHING);
  }

  private void keep(List<PossibleStay> chances, Map<Long, HeatSighting> presumed) {
    Saved next = new Saved(chances, presumed);
    persistentValue.set(next.equals(NOTHING) ? null : next);
  }

  void rewrite() {
    persistentValue.rewrite();
  }

  void clear() {
    persistentValue.set(null);
  }

  Map<Long, HeatSighting> presumed() {
    return saved().presumed;
  }

  /** Takes in a gap before the casters. Any cast's next heats may have filled it. */
  void review(ObservationGap gap, HeatPositions floor) {
    Machine machine = gap.machine();
    double from =
        Math.max(floor.now - LONGEST_WAIT_MINUTES, Math.max(gap.unseenSince(), gap.free()));
    List<PossibleStay> chances = new ArrayList<>(saved().chances);
    for (Cast cast : floor.model.shop().casts()) {
      double room = gap.end() + floor.model.leeway().tolerance() - from;
      for (Heat heat : cast.heats()) {
        if (heat.minutesOn(machine) > 0
            && floor.at(heat).map(floor::stageOf).orElse(-1) < machine.stage()) {
          room -= heat.minutesOn(machine);
          if (room >= 0) {
            chances.add(
                new PossibleStay(
                    floor.model.numberOf(heat), gap.name(), machine.stage(), from, gap.end()));
          }
        }
      }
    }
    keep(chances, presumed());
  }

  boolean mayHavePassed(long heat, int stage) {
    return saved().chances.stream().anyMatch(it -> it.heat == heat && it.stage == stage);
  }

  /**
   * The shop does not take an order. If the heat had time to be melted in a gap, it is taken to
   * have been, but only once. If not, an earlier such guess about the heat was wrong. No later
   * stage is guessed: a wrong guess there would send steel on that has not been refined.
   *
   * @return whether the heat is now taken to be somewhere else
   */
  boolean explain(ScheduleRow order, HeatPositions floor) {
    Map<String, Machine> machines = CasterSignalNames.machines(floor.model.shop());
    Machine ordered = machines.get(order.machineName());
    Heat heat = floor.heat(order).orElse(null);
    if (ordered == null || heat == null || !waitsFor(heat, ordered.stage(), floor)) {
      return false;
    }
    long number = floor.model.numberOf(heat);
    double ready = floor.at(heat).map(HeatSighting::left).orElse(Double.NEGATIVE_INFINITY);
    List<PossibleStay> own =
        saved().chances.stream()
            .filter(
                it ->
                    it.heat == number
                        && it.stage == 0
                        && ordered.stage() == 0
                        && floor.at(heat).isEmpty())
            .toList();
    List<HeatSighting> stays = new ArrayList<>();
    for (PossibleStay possibleStay : own) {
      Machine machine = machines.get(possibleStay.machine);
      double since = Math.max(ready, possibleStay.from);
      if (machine != null
          && since + heat.minutesOn(machine)
              <= possibleStay.to + floor.model.leeway().tolerance()) {
        stays.add(
            new HeatSighting(
                possibleStay.machine,
                Whereabouts.State.DONE,
                since,
                since + heat.minutesOn(machine)));
      }
    }
    Optional<HeatSighting> earliest =
        stays.stream().min(Comparator.comparingDouble(HeatSighting::left));
    if (earliest.isEmpty() && !isPresumed(heat, floor)) {
      return false;
    }
    Map<Long, HeatSighting> presumed = new TreeMap<>(presumed());
    presumed.compute(number, (any, before) -> earliest.orElse(null));
    keep(saved().chances.stream().filter(it -> !own.contains(it)).toList(), presumed);
    return true;
  }

  /** Whether the heat is on no machine, and this stage is its next. */
  private static boolean waitsFor(Heat heat, int stage, HeatPositions floor) {
    Optional<HeatSighting> at = floor.at(heat);
    int passed = at.map(floor::stageOf).orElse(-1);
    for (int between : heat.route()) {
      if (between > passed && between < stage) {
        return false;
      }
    }
    return at.map(seen -> seen.state() == Whereabouts.State.DONE).orElse(true);
  }

  private boolean isPresumed(Heat heat, HeatPositions floor) {
    HeatSighting guess = presumed().get(floor.model.numberOf(heat));
    return guess != null && floor.at(heat).equals(Optional.of(guess));
  }

  /** Drops the chances that are too old, and the guesses that the tags have since overtaken. */
  void tidy(HeatPositions floor) {
    Map<Long, HeatSighting> presumed = new TreeMap<>(presumed());
    presumed
        .keySet()
        .removeIf(
            number -> floor.model.heat(number).filter(heat -> isPresumed(heat, floor)).isEmpty());
    keep(
        saved().chances.stream().filter(it -> floor.now - it.to < LONGEST_WAIT_MINUTES).toList(),
        presumed);
  }

  List<String> alarms(HeatPositions floor) {
    List<String> alarms = new ArrayList<>();
    presumed()
        .forEach(
            (number, at) ->
                floor
                    .model
                    .heat(number)
                    .filter(heat -> isPresumed(heat, floor))
                    .ifPresent(
                        heat ->
                            alarms.add(
                                TextFormat.oneLine(
                                    "The shop did not take heat "
                                        + heat.name()
                                        + " at stage "
                                        + floor.model.shop().stages().get(floor.stageOf(at)).name()
                                        + ". It may have passed that stage while the agent was not"
                                        + " looking. The plan takes this to be true. Check it."))));
    return alarms;
  }
}
