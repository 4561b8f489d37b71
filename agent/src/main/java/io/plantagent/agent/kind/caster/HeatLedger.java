package io.plantagent.agent.kind.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Whereabouts;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where every heat was last seen, in the time of {@link ShopClockCheck}. It outlasts a restart. */
final class HeatLedger {
  private static final String NOTE = "heat.";

  /** A heat that leaves the order book is remembered this long, in case an edit is undone. */
  static final double KEPT_MINUTES = 7 * 24 * 60;

  private final LoopMemory memory;
  private final Map<String, Machine> machines;
  private final Map<Long, HeatSighting> sightings = new HashMap<>();

  /** By machine: its latest arrival, and what that replaced, in case the number was wrong. */
  private final Map<String, Arrival> arrivals = new HashMap<>();

  private record Arrival(long heat, double since, @Nullable HeatSighting before) {}

  /**
   * One machine's tags.
   *
   * @param left null while the heat is on it
   */
  record Reading(String machine, long heat, double since, @Nullable Double left) {}

  /** How long a heat takes on a machine; 0 if the order book does not say. */
  @FunctionalInterface
  interface Times {
    double minutes(long heat, String machine);
  }

  HeatLedger(LoopMemory memory, Map<String, Machine> machines) {
    this.memory = memory;
    this.machines = machines;
    memory
        .recall(NOTE)
        .forEach(
            (name, note) ->
                sightings.put(
                    Long.parseLong(name.substring(NOTE.length())),
                    Json.read(note, HeatSighting.class)));
    sightings.values().removeIf(sighting -> !machines.containsKey(sighting.machine()));
  }

  Map<Long, HeatSighting> sightings() {
    return Collections.unmodifiableMap(sightings);
  }

  /** The latest time in it. */
  double latest() {
    return sightings.values().stream()
        .mapToDouble(at -> Math.max(at.since(), at.left()))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /**
   * Takes in a machine's tags. Another number with the same time of arrival is a correction.
   *
   * @param lastLook when the shop was last seen before now
   */
  void read(Reading reading, Times times, double lastLook, double tolerance) {
    Arrival last = arrivals.get(reading.machine);
    if (last != null
        && last.heat != reading.heat
        && last.since == reading.since
        && isOn(last.heat, reading.machine)) {
      put(last.heat, last.before);
    }
    if (last == null || last.heat != reading.heat || last.since != reading.since) {
      for (long other : heatsOn(reading.machine)) {
        HeatSighting at = requireNonNull(sightings.get(other));
        if (other != reading.heat) {
          put(
              other,
              at.ended(
                  Whereabouts.State.DONE,
                  Math.min(
                      reading.since,
                      Math.max(lastLook, at.since() + times.minutes(other, reading.machine)))));
        }
      }
      arrivals.put(
          reading.machine, new Arrival(reading.heat, reading.since, sightings.get(reading.heat)));
    }
    put(reading.heat, judge(reading, sightings.get(reading.heat), times, tolerance));
  }

  private HeatSighting judge(
      Reading reading, @Nullable HeatSighting known, Times times, double tolerance) {
    HeatSighting seen =
        new HeatSighting(reading.machine, Whereabouts.State.ON, reading.since, reading.since);
    seen = reading.left == null ? seen : seen.ended(Whereabouts.State.DONE, reading.left);
    if (known == null) {
      return seen;
    }
    if (!known.machine().equals(reading.machine)) {
      int further = stageOf(seen) - stageOf(known);
      return further > 0 || (further == 0 && seen.since() > known.since()) ? seen : known;
    }
    if (known.state() != Whereabouts.State.CUT_SHORT || known.since() != reading.since) {
      return seen;
    }
    // A heat that left as its machine stopped, with its time served, was finished after all.
    boolean finished =
        reading.left != null
            && Math.min(reading.left, known.left())
                >= reading.since + times.minutes(reading.heat, reading.machine) - tolerance;
    return finished ? seen : known;
  }

  /** A machine is down: the heat on it must do that stage again. */
  void stopped(String machine, double now) {
    heatsOn(machine)
        .forEach(
            heat ->
                put(
                    heat,
                    requireNonNull(sightings.get(heat)).ended(Whereabouts.State.CUT_SHORT, now)));
  }

  /** The stop that seemed to cut a heat short did not. */
  void resume(long heat, String machine) {
    HeatSighting at = sightings.get(heat);
    if (at != null && at.machine().equals(machine) && at.state() == Whereabouts.State.CUT_SHORT) {
      put(heat, new HeatSighting(machine, Whereabouts.State.ON, at.since(), at.since()));
    }
  }

  /** The heat that seemed to be on a machine was read from the wrong tags. */
  void withdraw(String machine) {
    heatsOn(machine).forEach(heat -> put(heat, null));
  }

  void restore(Map<Long, HeatSighting> earlier) {
    earlier.forEach((heat, at) -> put(heat, machines.containsKey(at.machine()) ? at : null));
  }

  /** Stores again what the journal may have lost. */
  void rewrite() {
    Map<String, String> stored = memory.recall(NOTE);
    sightings.forEach(
        (heat, at) -> {
          if (!Json.write(at).equals(stored.get(NOTE + heat))) {
            memory.keep(NOTE + heat, Json.write(at));
          }
        });
  }

  /** Drops the heats that are long gone. */
  void tidy(Collection<Long> ordered, double now) {
    Set<Long> kept = Set.copyOf(ordered);
    Map.copyOf(sightings)
        .forEach(
            (heat, at) ->
                put(
                    heat,
                    kept.contains(heat)
                            || at.state() == Whereabouts.State.ON
                            || now - at.left() < KEPT_MINUTES
                        ? at
                        : null));
  }

  void clear() {
    List.copyOf(sightings.keySet()).forEach(heat -> put(heat, null));
    arrivals.clear();
  }

  int stageOf(HeatSighting sighting) {
    return requireNonNull(machines.get(sighting.machine())).stage();
  }

  private List<Long> heatsOn(String machine) {
    return sightings.keySet().stream()
        .filter(
            heat ->
                isOn(heat, machine)
                    && requireNonNull(sightings.get(heat)).state() == Whereabouts.State.ON)
        .toList();
  }

  private boolean isOn(long heat, String machine) {
    HeatSighting at = sightings.get(heat);
    return at != null && at.machine().equals(machine);
  }

  private void put(long heat, @Nullable HeatSighting sighting) {
    if (Objects.equals(sighting, sightings.get(heat))) {
      return;
    }
    if (sighting == null) {
      memory.forget(NOTE + heat);
      sightings.remove(heat);
    } else {
      memory.keep(NOTE + heat, Json.write(sighting));
      sightings.put(heat, sighting);
    }
  }
}
