package io.plantagent.agent.kind.caster;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.text.Message;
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

  private final PersistentValue<Saved> note;

  UnobservedStays(LoopMemory memory) {
    note = new PersistentValue<>(memory, "unseenStays", Saved.class);
  }

  private Saved saved() {
    return note.get().orElse(NOTHING);
  }

  private void keep(List<PossibleStay> possible, Map<Long, HeatSighting> presumed) {
    Saved next = new Saved(possible, presumed);
    note.set(next.equals(NOTHING) ? null : next);
  }

  void rewrite() {
    note.rewrite();
  }

  void clear() {
    note.set(null);
  }

  Map<Long, HeatSighting> presumed() {
    return saved().presumed;
  }

  /** Takes in a gap before the casters. Any cast's next heats may have filled it. */
  void review(ObservationGap gap, HeatPositions positions) {
    Machine machine = gap.machine();
    double from =
        Math.max(positions.now - LONGEST_WAIT_MINUTES, Math.max(gap.unseenSince(), gap.free()));
    List<PossibleStay> possible = new ArrayList<>(saved().chances);
    for (Cast cast : positions.model.shop().casts()) {
      double room = gap.end() + positions.model.leeway().tolerance() - from;
      for (Heat heat : cast.heats()) {
        if (heat.minutesOn(machine) > 0
            && positions.at(heat).map(positions::stageOf).orElse(-1) < machine.stage()) {
          room -= heat.minutesOn(machine);
          if (room >= 0) {
            possible.add(
                new PossibleStay(
                    positions.model.numberOf(heat), gap.name(), machine.stage(), from, gap.end()));
          }
        }
      }
    }
    keep(possible, presumed());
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
  boolean explain(ScheduleRow order, HeatPositions positions) {
    Map<String, Machine> machines = CasterSignalNames.machines(positions.model.shop());
    Machine ordered = machines.get(order.machineName());
    Heat heat = positions.heat(order).orElse(null);
    if (ordered == null || heat == null || !waitsFor(heat, ordered.stage(), positions)) {
      return false;
    }
    long number = positions.model.numberOf(heat);
    double ready = positions.at(heat).map(HeatSighting::left).orElse(Double.NEGATIVE_INFINITY);
    List<PossibleStay> own =
        saved().chances.stream()
            .filter(
                it ->
                    it.heat == number
                        && it.stage == 0
                        && ordered.stage() == 0
                        && positions.at(heat).isEmpty())
            .toList();
    List<HeatSighting> stays = new ArrayList<>();
    for (PossibleStay possibleStay : own) {
      Machine machine = machines.get(possibleStay.machine);
      double since = Math.max(ready, possibleStay.from);
      if (machine != null
          && since + heat.minutesOn(machine)
              <= possibleStay.to + positions.model.leeway().tolerance()) {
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
    if (earliest.isEmpty() && !isPresumed(heat, positions)) {
      return false;
    }
    Map<Long, HeatSighting> presumed = new TreeMap<>(presumed());
    presumed.compute(number, (any, before) -> earliest.orElse(null));
    keep(saved().chances.stream().filter(it -> !own.contains(it)).toList(), presumed);
    return true;
  }

  /** Whether the heat is on no machine, and this stage is its next. */
  private static boolean waitsFor(Heat heat, int stage, HeatPositions positions) {
    Optional<HeatSighting> at = positions.at(heat);
    int passed = at.map(positions::stageOf).orElse(-1);
    for (int between : heat.route()) {
      if (between > passed && between < stage) {
        return false;
      }
    }
    return at.map(seen -> seen.state() == Whereabouts.State.DONE).orElse(true);
  }

  private boolean isPresumed(Heat heat, HeatPositions positions) {
    HeatSighting guess = presumed().get(positions.model.numberOf(heat));
    return guess != null && positions.at(heat).equals(Optional.of(guess));
  }

  /**
   * Drops the possible stays that are too old, and the guesses that the tags have since overtaken.
   */
  void tidy(HeatPositions positions) {
    Map<Long, HeatSighting> presumed = new TreeMap<>(presumed());
    presumed
        .keySet()
        .removeIf(
            number ->
                positions.model.heat(number).filter(heat -> isPresumed(heat, positions)).isEmpty());
    keep(
        saved().chances.stream()
            .filter(it -> positions.now - it.to < LONGEST_WAIT_MINUTES)
            .toList(),
        presumed);
  }

  List<Message> alarms(HeatPositions positions) {
    List<Message> alarms = new ArrayList<>();
    presumed()
        .forEach(
            (number, at) ->
                positions
                    .model
                    .heat(number)
                    .filter(heat -> isPresumed(heat, positions))
                    .ifPresent(
                        heat ->
                            alarms.add(
                                Message.of(
                                        "caster.presumedPastStage",
                                        heat.name(),
                                        positions
                                            .model
                                            .shop()
                                            .stages()
                                            .get(positions.stageOf(at))
                                            .name())
                                    .oneLine())));
    return alarms;
  }
}
