package io.plantagent.agent.furnace;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.TagSpec;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The example loop, with a heater, a meter and a thermocouple that a test can shape. */
final class WiredRig {
  static final double TICK_SECONDS = 6;

  final Rig rig;

  /** From the power now and the loop's setpoint, the power a tick later. */
  DoubleBinaryOperator heater = (power, setpoint) -> setpoint;

  DoubleUnaryOperator meter = power -> power;
  DoubleUnaryOperator thermocouple = temperature -> temperature;

  /** Whether the alarm has been on, and the true temperature's largest distance from its target. */
  boolean alarmed;

  double worst;

  private double power = 70;
  private boolean permitted = true;

  WiredRig(Scenario scenario, String... edits) {
    String[] wiring = {
      "Furnace.Power\"", "Wired.Power\"",
      "Furnace.Temperature\"", "Wired.Temperature\"",
      "Furnace.PowerSetpoint", "Wired.Setpoint"
    };
    rig =
        new Rig(
            scenario.withTags(tag("Power", 70), tag("Setpoint", 70), tag("Temperature", Rig.REST)),
            Stream.concat(Stream.of(wiring), Stream.of(edits)).toArray(String[]::new));
  }

  WiredRig minutes(double minutes) {
    for (int tick = 0; tick < minutes * 60 / TICK_SECONDS; tick++) {
      // As the simulator does for its own setpoint.
      if (permitted && !rig.flag("Permit") && rig.flag("Enable")) {
        setpoint(70);
      }
      permitted = rig.flag("Permit");
      power = heater.applyAsDouble(power, rig.plant.number("Wired.Setpoint"));
      rig.set("PowerSetpoint", power);
      rig.plant.set("Wired.Power", meter.applyAsDouble(power));
      rig.plant.set("Wired.Temperature", thermocouple.applyAsDouble(rig.number("Temperature")));
      rig.minutes(TICK_SECONDS / 60);
      alarmed |= rig.flag("Alarm");
      worst = Math.max(worst, Math.abs(rig.number("TrueTemperature") - rig.number("Target")));
    }
    return this;
  }

  WiredRig target(double degrees) {
    rig.set("Target", degrees);
    return this;
  }

  WiredRig setpoint(double kilowatts) {
    rig.plant.set("Wired.Setpoint", kilowatts);
    return this;
  }

  String reason() {
    return rig.plant.loop().standing().reason();
  }

  private static TagSpec tag(String name, double value) {
    return TagSpec.of("Wired." + name, DataType.DOUBLE).withValue(value);
  }
}
