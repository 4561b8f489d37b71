package io.plantagent.simulator.caster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** What a shop's machines share. */
final class ShopFloor {
  final ShopDesign design;
  final HeatRouting routing;
  final CastingRules rules;
  final List<SimulatedMachine> machines = new ArrayList<>();

  /** Draws the seconds by which a stay before the caster runs over. */
  final LongSupplier lateness;

  /** Whether a loop has ever given an order. */
  boolean hasHadOrders;

  ShopFloor(ShopDesign design, LongSupplier lateness) {
    this.design = design;
    this.lateness = lateness;
    routing = new HeatRouting(design);
    rules = new CastingRules(design);
  }

  /** Whether a machine after {@code stage} is to take the heat by that second. */
  boolean isCalledFor(long heat, int stage, long second) {
    return machines.stream()
        .anyMatch(
            machine ->
                machine.stage > stage
                    && machine.order().heat() == heat
                    && machine.order().start() <= second);
  }
}
