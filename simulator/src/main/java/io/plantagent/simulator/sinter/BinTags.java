package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.Access;
import io.plantagent.config.scenario.DataType;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedTag;

/** The tags of one bin and its feeder. Their names are a public contract. */
final class BinTags {
  final SimulatedTag weight;
  final SimulatedTag moisture;
  final SimulatedTag price;
  final SimulatedTag rate;
  final SimulatedTag setpoint;
  final SimulatedTag available;
  final SimulatedTag blocked;
  final SimulatedTag supplied;

  BinTags(PlantTags tags, TrueMaterial material, double feed) {
    String name = material.name();
    Range rates = new Range(0, material.bin().fastestFeed());
    weight =
        tags.instrument(
            name + ".Weight",
            "in.bin." + name,
            "t",
            new Range(0, material.bin().capacity()),
            "The load cell");
    moisture =
        tags.instrument(
            name + ".Moisture",
            "in.moisture." + name,
            "%",
            new Range(0, tags.isTwin() ? 99 : 30),
            "Moisture, of the wet weight");
    price =
        tags.declare(
            tags.analog(
                    name + ".Price",
                    "in.price." + name,
                    "",
                    new Range(0, 10_000),
                    "Price of a wet tonne")
                .withValue(material.price()));
    rate =
        tags.instrument(
            name + ".Rate", "true.feed." + name, "t/h", rates, "What the feeder delivers");
    setpoint =
        tags.declare(
            tags.analog(name + ".Setpoint", "out.feed." + name, "t/h", rates, "Feeder setpoint")
                .withValue(feed));
    tags.declare(
        tags.analog(
                name + ".Advice",
                "advice.feed." + name,
                "t/h",
                rates,
                "Rate that the agent advises")
            .withValue(feed));
    available =
        tags.declare(
            tags.spec(name + ".Available", "in.available." + name, DataType.BOOLEAN)
                .withValue(true)
                .withDescription("False once a blockage has been noticed")
                .withAccess(Access.READ));
    blocked =
        tags.declare(
            tags.spec(name + ".Blocked", "blocked." + name, DataType.BOOLEAN)
                .withValue(!material.bin().available())
                .withDescription("True blocks the bin's outlet"));
    supplied =
        tags.declare(
            tags.spec(name + ".Supplied", "supplied." + name, DataType.BOOLEAN)
                .withValue(true)
                .withDescription("False stops the bin's refills"));
  }
}
