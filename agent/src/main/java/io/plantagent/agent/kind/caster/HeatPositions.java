package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.text.Message;
import io.plantagent.solvers.caster.Cast;
import io.plantagent.solvers.caster.Heat;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Whereabouts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The ledger's heats under their names in the order book, at one moment of ledger time. */
final class HeatPositions {
  private static final double LEAST_OVERDUE_MINUTES = 20;

  final ShopModel model;

  /** In minutes. */
  final double now;

  private final Map<String, Machine> machines;
  private final Map<String, HeatSighting> begun = new TreeMap<>();
  private final Map<String, Double> lastPoured = new TreeMap<>();
  private final List<Message> unlistedHeatAlarms = new ArrayList<>();
  private final Set<String> machinesWithUnlistedHeat = new HashSet<>();
  private final Map<String, Heat> heats = new HashMap<>();

  HeatPositions(ShopModel model, Map<Long, HeatSighting> sightings, double now) {
    this.model = model;
    this.now = now;
    machines = CasterSignalNames.machines(model.shop());
    Map<Long, HeatSighting> others = new TreeMap<>(sightings);
    for (Cast cast : model.shop().casts()) {
      for (Heat heat : cast.heats()) {
        heats.put(heat.name(), heat);
        HeatSighting at = others.remove(model.numbers().getOrDefault(heat.name(), 0L));
        if (at != null) {
          begun.put(heat.name(), at);
        }
      }
      inferPoured(cast);
    }
    sightings.values().stream()
        .filter(at -> isPouring(at) && at.state() != Whereabouts.State.ON)
        .forEach(at -> lastPoured.merge(at.machine(), Math.min(0, at.left() - now), Math::max));
    others.forEach(
        (number, at) -> {
          if (at.state() == Whereabouts.State.ON) {
            machinesWithUnlistedHeat.add(at.machine());
            unlistedHeatAlarms.add(Message.of("caster.heatNotInBook", number, at.machine()));
          }
        });
  }

  /** Heats are poured in order, so those before one that reached a caster were, seen or not. */
  private void inferPoured(Cast cast) {
    HeatSighting later = null;
    for (int place = cast.heats().size() - 1; place >= 0; place--) {
      String heat = cast.heats().get(place).name();
      HeatSighting at = begun.get(heat);
      if (later != null
          && at != null
          && at.state() == Whereabouts.State.CUT_SHORT
          && later.since() > at.since()) {
        // The stop was false, or the heat was made again unseen.
        at = null;
      }
      if (at != null && isPouring(at)) {
        later = at;
      } else if (later != null && (at == null || at.state() == Whereabouts.State.DONE)) {
        begun.put(
            heat,
            new HeatSighting(
                later.machine(), Whereabouts.State.DONE, later.since() - 1, later.since()));
      }
    }
  }

  private boolean isPouring(HeatSighting at) {
    return machine(at.machine()).stage() == model.shop().casterStage();
  }

  private Machine machine(String name) {
    return requireNonNull(machines.get(name));
  }

  /** An alarm for each heat on a machine that the order book lacks. */
  List<Message> unlistedHeatAlarms() {
    return unlistedHeatAlarms;
  }

  /** Whether a machine has a heat that the order book lacks. */
  boolean hasUnlistedHeat(String machine) {
    return machinesWithUnlistedHeat.contains(machine);
  }

  /** Empty if it has left the order book. */
  Optional<Heat> heat(ScheduleRow row) {
    return Optional.ofNullable(heats.get(row.heat()));
  }

  Optional<HeatSighting> at(Heat heat) {
    return Optional.ofNullable(begun.get(heat.name()));
  }

  int stageOf(HeatSighting at) {
    return machine(at.machine()).stage();
  }

  /** An alarm for each machine that shows a heat for twice its time, as stuck tags would. */
  List<Message> overdueAlarms() {
    List<Message> alarms = new ArrayList<>();
    onMachines()
        .forEach(
            (heat, at) -> {
              double minutes = due(heat, at) - at.since();
              double hold = model.shop().stages().get(stageOf(at)).maxHold();
              if (minutes > 0
                  && now - at.since() > minutes + hold + Math.max(minutes, LEAST_OVERDUE_MINUTES)) {
                alarms.add(Message.of("caster.heatOverdue", heat, at.machine()).oneLine());
              }
            });
    return alarms;
  }

  boolean hasBegun(Cast cast) {
    return cast.heats().stream().anyMatch(heat -> begun.containsKey(heat.name()));
  }

  boolean isPoured(Heat heat) {
    HeatSighting at = begun.get(heat.name());
    return at != null && isPouring(at) && at.state() == Whereabouts.State.DONE;
  }

  /** Whether a planned stay is yet to start. */
  boolean isAhead(ScheduleRow row) {
    HeatSighting at = begun.get(row.heat());
    int passed =
        at == null ? -1 : machine(at.machine()).stage() - machine(row.machineName()).stage();
    return at == null || passed < 0 || (passed == 0 && at.state() == Whereabouts.State.CUT_SHORT);
  }

  /** Where a planned stay's heat is at that stage or was last, unless it was cut short. */
  Optional<HeatSighting> at(ScheduleRow row) {
    return Optional.ofNullable(begun.get(row.heat()))
        .filter(
            at ->
                at.state() != Whereabouts.State.CUT_SHORT
                    && machine(at.machine()).stage() == machine(row.machineName()).stage());
  }

  boolean isOver(ScheduleRow row) {
    return !isAhead(row) && at(row).filter(at -> at.state() == Whereabouts.State.ON).isEmpty();
  }

  /** The heats that are on a machine. */
  Map<String, HeatSighting> onMachines() {
    Map<String, HeatSighting> on = new TreeMap<>(begun);
    on.values().removeIf(at -> at.state() != Whereabouts.State.ON);
    return on;
  }

  /** When a heat's work on its machine should end. */
  double due(String heat, HeatSighting at) {
    return at.since()
        + (heats.containsKey(heat)
            ? requireNonNull(heats.get(heat)).minutesOn(machine(at.machine()))
            : 0);
  }

  CasterLoopState loopState(
      double clockSeconds, List<ScheduleRow> plan, String basis, Map<String, Double> returns) {
    Map<String, Double> back = new TreeMap<>();
    returns.forEach((machine, minute) -> back.put(machine, minute - now));
    Map<String, HeatSighting> relative = new TreeMap<>();
    begun.forEach((heat, at) -> relative.put(heat, at.from(now)));
    return new CasterLoopState(
        clockSeconds,
        relative,
        lastPoured,
        plan.stream().filter(row -> !isOver(row)).map(row -> row.shifted(-now)).toList(),
        basis,
        back.isEmpty() ? null : back);
  }
}
