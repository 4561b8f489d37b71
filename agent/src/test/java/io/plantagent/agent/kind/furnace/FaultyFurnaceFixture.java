package io.plantagent.agent.kind.furnace;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The example loop, with a heater, a meter and a thermocouple that a test can shape. */
final class FaultyFurnaceFixture {
  static final double TICK_SECONDS = 6;

  final FurnaceFixture furnace;

  /** From the power now and the loop's setpoint, the power a tick later. */
  DoubleBinaryOperator heater = (power, setpoint) -> setpoint;

  DoubleUnaryOperator meter = power -> power;
  DoubleUnaryOperator thermocouple = temperature -> temperature;

  /** Whether the alarm has been on, and the true temperature's largest distance from its target. */
  boolean alarmed;

  double worst;

  private double power = 70;
  private boolean permitted = true;

  FaultyFurnaceFixture(Scenario scenario, String... edits) {
    String[] wiring = {
      "Furnace.Power\"", "Wired.Power\"",
      "Furnace.Temperature\"", "Wired.Temperature\"",
      "Furnace.PowerSetpoint", "Wired.Setpoint"
    };
    furnace =
        new FurnaceFixture(
            scenario.withTags(
                tag("Power", 70), tag("Setpoint", 70), tag("Temperature", FurnaceFixture.REST)),
            Stream.concat(Stream.of(wiring), Stream.of(edits)).toArray(String[]::new));
  }

  FaultyFurnaceFixture minutes(double minutes) {
    for (int tick = 0; tick < minutes * 60 / TICK_SECONDS; tick++) {
      // As the simulator does for its own setpoint.
      if (permitted && !furnace.flag("Permit") && furnace.flag("Enable")) {
        setpoint(70);
      }
      permitted = furnace.flag("Permit");
      power = heater.applyAsDouble(power, furnace.plant.number("Wired.Setpoint"));
      furnace.set("PowerSetpoint", power);
      furnace.plant.set("Wired.Power", meter.applyAsDouble(power));
      furnace.plant.set(
          "Wired.Temperature", thermocouple.applyAsDouble(furnace.number("Temperature")));
      furnace.minutes(TICK_SECONDS / 60);
      alarmed |= furnace.flag("Alarm");
      worst =
          Math.max(worst, Math.abs(furnace.number("TrueTemperature") - furnace.number("Target")));
    }
    return this;
  }

  FaultyFurnaceFixture target(double degrees) {
    furnace.set("Target", degrees);
    return this;
  }

  FaultyFurnaceFixture setpoint(double kilowatts) {
    furnace.plant.set("Wired.Setpoint", kilowatts);
    return this;
  }

  String reason() {
    return furnace.plant.loop().status().reason().toString();
  }

  private static TagSpec tag(String name, double value) {
    return TagSpec.of("Wired." + name, DataType.DOUBLE).withValue(value);
  }
}
