package io.plantagent.simulator.caster;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;

/** One machine's tags. Their names are a public contract. */
final class SimulatedMachineTags {
  final SimulatedTag available;
  final SimulatedTag nextHeat;
  final SimulatedTag nextStart;
  final SimulatedTag delay;
  final SimulatedTag back;
  private final SimulatedTag heat;
  private final SimulatedTag since;
  private final SimulatedTag left;

  SimulatedMachineTags(TagTable table, String machine) {
    available =
        table.declare(
            spec(machine + ".Available", DataType.BOOLEAN, "", "False stops the machine")
                .withValue(true));
    heat =
        table.declare(
            shown(machine + ".Heat", DataType.INT32, "", "The heat on it, or last on it"));
    since = table.declare(shown(machine + ".Since", DataType.DOUBLE, "s", "When that heat came"));
    left =
        table.declare(
            shown(machine + ".Left", DataType.DOUBLE, "s", "When it left, finished; else 0"));
    nextHeat =
        table.declare(
            spec(machine + ".NextHeat", DataType.INT32, "", "The heat to take next, or 0"));
    nextStart =
        table.declare(
            spec(machine + ".NextStart", DataType.DOUBLE, "s", "The earliest time to take it"));
    back =
        table.declare(
            spec(machine + ".Back", DataType.DOUBLE, "s", "When it is expected back after a stop"));
    delay =
        table.declare(
            spec(
                machine + ".Delay",
                DataType.DOUBLE,
                "min",
                "Makes the heat on it, or the next, this much late"));
  }

  void show(int number, long sinceSecond, long leftSecond) {
    heat.publish(number);
    since.publish((double) sinceSecond);
    left.publish((double) leftSecond);
  }

  static TagSpec spec(String name, DataType type, String unit, String description) {
    return TagSpec.of(CasterPlant.NAME + "." + name, type)
        .withUnit(unit)
        .withDescription(description);
  }

  static TagSpec shown(String name, DataType type, String unit, String description) {
    return spec(name, type, unit, description).withAccess(Access.READ);
  }
}
