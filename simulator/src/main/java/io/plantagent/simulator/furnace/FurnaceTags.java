package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;

/** The process tags. Their names are a public contract. */
final class FurnaceTags {
  static final String PLANT = "Furnace";
  static final double REST_KW = 70;
  static final double MOST_KW = 150;

  final SimulatedTag power;
  final SimulatedTag setpoint;
  final SimulatedTag temperature;
  final SimulatedTag target;
  final SimulatedTag fallback;
  final SimulatedTag thermocouple;
  final SimulatedTag trueTemperature;
  final SimulatedTag trueGain;
  final SimulatedTag heatLoss;

  FurnaceTags(TagTable tags) {
    power = tags.declare(kilowatts("Power", "Measured heater power").withAccess(Access.READ));
    setpoint = tags.declare(kilowatts("PowerSetpoint", "Heater power setpoint"));
    tags.declare(kilowatts("PowerAdvice", "Power that the agent advises"));
    temperature = tags.declare(degrees("Temperature", "Thermocouple").withAccess(Access.READ));
    target = tags.declare(degrees("Target", "Temperature wanted"));
    thermocouple =
        tags.declare(
            TagSpec.of(PLANT + ".Thermocouple", DataType.INT16)
                .withDescription("Breaks the thermocouple: 1 open, 2 stuck, 3 loose"));
    trueTemperature =
        tags.declare(
            degrees("TrueTemperature", "Temperature without noise; no plant has this")
                .withAccess(Access.READ));
    trueGain =
        tags.declare(
            analog("TrueGain", "°C/kW", 20, "The gain now; no plant has this")
                .withAccess(Access.READ));
    heatLoss =
        tags.declare(
            analog("HeatLoss", "kW", 50, "Extra heat loss; no plant has this")
                .withAccess(Access.READ));
    tags.declare(analog("Gain", "°C/kW", 20, "Gain, the agent's estimate"));
    tags.declare(analog("L1", "s²", 1e7, "l1, the agent's estimate"));
    tags.declare(analog("L2", "s", 1e4, "l2, the agent's estimate"));
    tags.declare(analog("DeadTime", "s", 1e4, "Dead time, the agent's estimate"));
    fallback =
        tags.declare(
            TagSpec.of(PLANT + ".Fallback", DataType.BOOLEAN)
                .withDescription("The control system has the heater; false resets it"));
  }

  private static TagSpec kilowatts(String name, String description) {
    return analog(name, "kW", MOST_KW, description).withValue(REST_KW);
  }

  private static TagSpec degrees(String name, String description) {
    return analog(name, "°C", SimulatedThermocouple.TOP_OF_SCALE, description)
        .withValue(HotZoneModel.REST_TEMPERATURE);
  }

  private static TagSpec analog(String name, String unit, double top, String description) {
    return TagSpec.of(PLANT + "." + name, DataType.FLOAT)
        .withUnit(unit)
        .withRange(0, top)
        .withDescription(description);
  }
}
