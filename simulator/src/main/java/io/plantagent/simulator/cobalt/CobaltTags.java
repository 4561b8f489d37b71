package io.plantagent.simulator.cobalt;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;
import java.util.ArrayList;
import java.util.List;

/** The process tags. Their names are a public contract. */
final class CobaltTags {
  static final String PLANT = "Cobalt";
  static final double STRONGEST_ORP = -800;
  static final double WEAKEST_ORP = -400;

  /** What the simulation needs of one reactor's tags. */
  record Reactor(SimulatedTag orp, SimulatedTag setpoint, SimulatedTag zinc) {}

  final SimulatedTag flow;
  final SimulatedTag temperature;
  final SimulatedTag inlet;
  final SimulatedTag outlet;
  final SimulatedTag outletTime;
  final SimulatedTag trueOutlet;
  final List<Reactor> reactors = new ArrayList<>();

  CobaltTags(TagTable tags, List<StirredTank> tanks) {
    flow = tags.declare(measured("Flow", "m³/h", 0, 600, "Solution flow"));
    temperature = tags.declare(measured("Temperature", "°C", 0, 100, "Solution temperature"));
    inlet = tags.declare(measured("InletCobalt", "mg/L", 0, 1000, "Inlet cobalt, laboratory"));
    inlet.hideDisturbances();
    outlet = tags.declare(measured("OutletCobalt", "mg/L", 0, 10, "Outlet cobalt, laboratory"));
    outletTime =
        tags.declare(
            TagSpec.of(PLANT + ".OutletCobaltTime", DataType.DATE_TIME)
                .withAccess(Access.READ)
                .withDescription("When the laboratory's sample was taken"));
    trueOutlet =
        tags.declare(
            measured("TrueOutletCobalt", "mg/L", 0, 10, "Outlet cobalt now; no plant has this"));
    tags.declare(analog("Target", "mg/L", 0, 10, "Highest outlet cobalt allowed").withValue(0.48));
    for (StirredTank tank : tanks) {
      reactors.add(reactor(tags, "R" + (reactors.size() + 1), tank.baselineOrp()));
    }
  }

  private static Reactor reactor(TagTable tags, String name, double baseline) {
    SimulatedTag orp =
        tags.declare(orp(name + ".Orp", "Measured ORP", baseline).withAccess(Access.READ));
    SimulatedTag setpoint = tags.declare(orp(name + ".OrpSetpoint", "ORP setpoint", baseline));
    tags.declare(orp(name + ".OrpAdvice", "ORP that the agent advises", baseline));
    SimulatedTag zinc = tags.declare(measured(name + ".Zinc", "kg/h", 0, 500, "Zinc dust used"));
    tags.declare(analog(name + ".ZincEstimate", "kg/h", 0, 500, "Zinc dust, the agent's estimate"));
    return new Reactor(orp, setpoint, zinc);
  }

  private static TagSpec orp(String name, String description, double value) {
    return analog(name, "mV", STRONGEST_ORP, WEAKEST_ORP, description).withValue(value);
  }

  private static TagSpec measured(String name, String unit, double low, double high, String what) {
    return analog(name, unit, low, high, what).withAccess(Access.READ);
  }

  private static TagSpec analog(String name, String unit, double low, double high, String what) {
    return TagSpec.of(PLANT + "." + name, DataType.FLOAT)
        .withUnit(unit)
        .withRange(low, high)
        .withDescription(what);
  }
}
