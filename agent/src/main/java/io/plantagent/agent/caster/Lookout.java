package io.plantagent.agent.caster;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Tracker;
import io.plantagent.solvers.caster.Machine;
import io.plantagent.solvers.caster.Shop;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads a shop's clock, its machines' states and their progress into the ledger. */
final class Lookout {
  /** A clock that goes back by less has merely jittered. */
  private static final double CLOCK_STEP_MINUTES = 1;

  final Ledger ledger;
  final PlanInForce plan;

  private final Map<String, Machine> machines;
  private final Settling settling;
  private double clockSeconds;
  private double lastLook = Double.NEGATIVE_INFINITY;
  private Set<String> down = Set.of();

  Lookout(Shop shop, Tracker.Context context) {
    machines = Signals.machines(shop);

    settling = new Settling(context.clocks());
    ledger = new Ledger(context.memory(), machines);
    plan = new PlanInForce(context.memory(), machines.keySet());
  }

  /** With no clock mapped, it stays at 0. */
  double clockSeconds() {
    return clockSeconds;
  }

  Set<String> down() {
    return down;
  }

  void look(Map<String, Double> inputs, ShopModel model) {
    down =
        Signals.down(model.shop(), inputs).stream()
            .map(model.shop()::nameOf)
            .collect(Collectors.toCollection(TreeSet::new));

    Double clock = inputs.get(Signals.CLOCK);
    if (clock == null) {
      return;
    }
    clockSeconds = clock;
    double now = clock / 60;
    followClock(inputs, now);
    for (String machine : machines.keySet()) {
      reading(machine, inputs)
          .filter(settling::admits)
          .ifPresent(
              reading ->
                  ledger.read(
                      reading,
                      (heat, on) -> model.minutes(heat, requireNonNull(machines.get(on))),
                      lastLook,
                      now,
                      model.leeway().tolerance()));
    }
    down.forEach(machine -> ledger.stopped(machine, now));
    lastLook = now;
  }

  /** A clock that has gone back, in a shop that has never had a heat, is another shop's. */
  private void followClock(Map<String, Double> inputs, double now) {
    boolean blank =
        machines.keySet().stream()
            .allMatch(machine -> inputs.getOrDefault(Signals.HEAT + machine, 1.0) == 0);
    if (blank && now < ledger.latest() - CLOCK_STEP_MINUTES) {
      plan.replace(List.of());
      ledger.clear();
    } else if (now < lastLook - CLOCK_STEP_MINUTES) {
      plan.replace(plan.rows().stream().map(row -> row.shifted(now - lastLook)).toList());
    }
  }

  private Optional<Ledger.Reading> reading(String machine, Map<String, Double> inputs) {
    Double heat = inputs.get(Signals.HEAT + machine);
    Double since = inputs.get(Signals.SINCE + machine);
    Double left = inputs.get(Signals.LEFT + machine);
    if (heat == null || since == null || left == null) {
      return Optional.empty();
    }
    return Optional.of(
        new Ledger.Reading(
            machine,
            heat.longValue(),
            since / 60,
            left > 0 && left >= since ? (Double) (left / 60) : null));
  }
}
