package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.config.scenario.TagSpec;
import io.plantagent.simulator.plant.SimulatedTag;
import io.plantagent.simulator.plant.TagTable;

/** The tags of one bin and its feeder. Their names are a public contract. */
final class BinTags {
  static final double FASTEST_FEED = 400;

  final SimulatedTag weight;
  final SimulatedTag moisture;
  final SimulatedTag price;
  final SimulatedTag rate;
  final SimulatedTag setpoint;
  final SimulatedTag available;
  final SimulatedTag blocked;
  final SimulatedTag supplied;

  BinTags(TagTable tags, TrueMaterial material, double feed) {
    String bin = material.name() + ".";
    weight =
        tags.declare(measured(bin + "Weight", "t", SinterSettings.BIN_TONNES, "The load cell"));
    moisture = tags.declare(measured(bin + "Moisture", "%", 30, "Moisture, of the wet weight"));
    price =
        tags.declare(
            analog(bin + "Price", "", 10_000, "Price of a wet tonne").withValue(material.price()));
    rate = tags.declare(measured(bin + "Rate", "t/h", FASTEST_FEED, "What the feeder delivers"));
    setpoint =
        tags.declare(
            analog(bin + "Setpoint", "t/h", FASTEST_FEED, "Feeder setpoint").withValue(feed));
    tags.declare(
        analog(bin + "Advice", "t/h", FASTEST_FEED, "Rate that the agent advises").withValue(feed));
    available =
        tags.declare(
            flag(bin + "Available", true, "False once a blockage has been noticed")
                .withAccess(Access.READ));
    blocked = tags.declare(flag(bin + "Blocked", false, "True blocks the bin's outlet"));
    supplied = tags.declare(flag(bin + "Supplied", true, "False stops the bin's refills"));
  }

  static TagSpec measured(String name, String unit, double high, String what) {
    return analog(name, unit, high, what).withAccess(Access.READ);
  }

  static TagSpec analog(String name, String unit, double high, String what) {
    return TagSpec.of(SinterPlant.NAME + "." + name, DataType.FLOAT)
        .withUnit(unit)
        .withRange(0, high)
        .withDescription(what);
  }

  private static TagSpec flag(String name, boolean value, String what) {
    return TagSpec.of(SinterPlant.NAME + "." + name, DataType.BOOLEAN)
        .withValue(value)
        .withDescription(what);
  }
}
