package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedTag;

/** The process tags. Their names are a public contract. */
final class FurnaceTags {
  final SimulatedTag power;
  final SimulatedTag setpoint;
  final SimulatedTag temperature;
  final SimulatedTag target;
  final SimulatedTag fallback;
  final SimulatedTag thermocouple;
  final SimulatedTag trueTemperature;
  final SimulatedTag trueGain;
  final SimulatedTag heatLoss;

  FurnaceTags(PlantTags tags, FurnaceDesign design) {
    // A twin's furnace is in the plant file's units, whatever they are.
    boolean twin = tags.isTwin();
    String kw = twin ? "" : "kW";
    String degrees = twin ? "" : "°C";
    String perKw = twin ? "" : "°C/kW";
    Range powers = design.heater().span();
    Range readings = design.sensor().span();
    Range gains = twin ? new Range(-1e12, 1e12) : new Range(0, 20);
    double rest = design.heater().rest();
    double atRest = design.sensor().rest();
    power =
        tags.declare(
            tags.analog("Power", "in.power", kw, powers, "Measured heater power")
                .withValue(rest)
                .withAccess(Access.READ));
    setpoint =
        tags.declare(
            tags.analog("PowerSetpoint", "out.power", kw, powers, "Heater power setpoint")
                .withValue(rest));
    tags.declare(
        tags.analog("PowerAdvice", "advice.power", kw, powers, "Power that the agent advises")
            .withValue(rest));
    temperature =
        tags.declare(
            tags.analog("Temperature", "in.temperature", degrees, readings, "Thermocouple")
                .withValue(atRest)
                .withAccess(Access.READ));
    target =
        tags.declare(
            tags.analog("Target", "in.target", degrees, readings, "Temperature wanted")
                .withValue(design.target()));
    thermocouple =
        tags.declare(
            tags.spec("Thermocouple", "thermocouple", DataType.INT16)
                .withDescription("Breaks the thermocouple: 1 open, 2 stuck, 3 loose"));
    trueTemperature =
        tags.declare(
            tags.analog(
                    "TrueTemperature",
                    "true.temperature",
                    degrees,
                    readings,
                    "Temperature without noise; no plant has this")
                .withValue(atRest)
                .withAccess(Access.READ));
    trueGain =
        tags.instrument("TrueGain", "true.gain", perKw, gains, "The gain now; no plant has this");
    heatLoss =
        tags.instrument(
            "HeatLoss",
            "true.heatLoss",
            kw,
            new Range(0, twin ? design.heater().working() : 50),
            "Extra heat loss; no plant has this");
    tags.declare(tags.analog("Gain", "report.gain", perKw, gains, "Gain, the agent's estimate"));
    tags.declare(
        tags.analog("L1", "report.l1", "s²", new Range(0, 1e7), "l1, the agent's estimate"));
    tags.declare(
        tags.analog("L2", "report.l2", "s", new Range(0, 1e4), "l2, the agent's estimate"));
    tags.declare(
        tags.analog(
            "DeadTime",
            "report.deadTime",
            "s",
            new Range(0, 1e4),
            "Dead time, the agent's estimate"));
    fallback =
        tags.declare(
            tags.spec("Fallback", "fallback", DataType.BOOLEAN)
                .withDescription("The control system has the heater; false resets it"));
  }
}
