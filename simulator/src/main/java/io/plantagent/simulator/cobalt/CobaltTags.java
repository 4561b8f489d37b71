package io.plantagent.simulator.cobalt;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedTag;
import java.util.ArrayList;
import java.util.List;

/** The process tags. Their names are a public contract. */
final class CobaltTags {
  /** What the simulation needs of one reactor's tags. */
  record Reactor(SimulatedTag orp, SimulatedTag setpoint, SimulatedTag zinc) {}

  final SimulatedTag flow;
  final SimulatedTag temperature;
  final SimulatedTag inlet;
  final SimulatedTag outlet;
  final SimulatedTag outletTime;
  final SimulatedTag trueOutlet;
  final SimulatedTag target;
  final List<Reactor> reactors = new ArrayList<>();

  CobaltTags(PlantTags tags, CobaltDesign design) {
    // A twin follows any disturbance that a real plant could have.
    boolean twin = tags.isTwin();
    Range outlets = new Range(0, twin ? 1e5 : 10);
    flow =
        tags.instrument("Flow", "in.flow", "m³/h", new Range(0, twin ? 1e6 : 600), "Solution flow");
    temperature =
        tags.instrument(
            "Temperature",
            "in.temperature",
            "°C",
            new Range(0, twin ? 200 : 100),
            "Solution temperature");
    inlet =
        tags.instrument(
            "InletCobalt",
            "in.inletCobalt",
            "mg/L",
            new Range(0, twin ? 1e5 : 1000),
            "Inlet cobalt, laboratory");
    inlet.hideDisturbances();
    outlet =
        tags.instrument(
            "OutletCobalt", "in.outletCobalt", "mg/L", outlets, "Outlet cobalt, laboratory");
    outletTime =
        tags.declare(
            tags.spec("OutletCobaltTime", "in.outletCobaltTime", DataType.DATE_TIME)
                .withAccess(Access.READ)
                .withDescription("When the laboratory's sample was taken"));
    trueOutlet =
        tags.instrument(
            "TrueOutletCobalt",
            "true.outletCobalt",
            "mg/L",
            outlets,
            "Outlet cobalt now; no plant has this");
    target =
        tags.declare(
            tags.analog("Target", "in.target", "mg/L", outlets, "Highest outlet cobalt allowed")
                .withValue(design.target()));
    for (CobaltDesign.Tank tank : design.tanks()) {
      reactors.add(reactor(tags, reactors.size() + 1, tank.baselineOrp(), tank.orpSpan()));
    }
  }

  private static Reactor reactor(PlantTags tags, int number, double baseline, Range span) {
    String name = "R" + number;
    Range dust = new Range(0, 500);
    SimulatedTag orp =
        tags.declare(
            tags.analog(name + ".Orp", "in.orp." + number, "mV", span, "Measured ORP")
                .withValue(baseline)
                .withAccess(Access.READ));
    SimulatedTag setpoint =
        tags.declare(
            tags.analog(name + ".OrpSetpoint", "out.orp." + number, "mV", span, "ORP setpoint")
                .withValue(baseline));
    tags.declare(
        tags.analog(
                name + ".OrpAdvice",
                "advice.orp." + number,
                "mV",
                span,
                "ORP that the agent advises")
            .withValue(baseline));
    SimulatedTag zinc =
        tags.instrument(name + ".Zinc", "true.zinc." + number, "kg/h", dust, "Zinc dust used");
    tags.declare(
        tags.analog(
            name + ".ZincEstimate",
            "report.zinc." + number,
            "kg/h",
            dust,
            "Zinc dust, the agent's estimate"));
    return new Reactor(orp, setpoint, zinc);
  }
}
