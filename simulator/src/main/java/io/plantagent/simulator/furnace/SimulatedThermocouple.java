package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import java.util.SplittableRandom;

/** The thermocouple and its input card. */
final class SimulatedThermocouple {

  private static final double COOLING_SHARE = 1 / 120.0;

  private final double noise;
  private final SplittableRandom random;
  private final FurnaceDesign.Sensor sensor;
  private double junction;
  private double reading;

  SimulatedThermocouple(FurnaceDesign.Sensor sensor, boolean noisy, SplittableRandom random) {
    this.sensor = sensor;
    junction = sensor.rest();
    reading = junction;
    this.noise = noisy ? sensor.noise() : 0;
    this.random = random;
  }

  void stepOneSecond(double temperature, FurnaceSettings.Thermocouple state) {
    double error = noise * random.nextGaussian();
    junction =
        state == FurnaceSettings.Thermocouple.LOOSE
            ? junction + COOLING_SHARE * (sensor.loose() - junction)
            : temperature;
    reading =
        switch (state) {
          case HEALTHY, LOOSE -> junction + error;
          case OPEN -> sensor.span().high();
          case STUCK -> reading;
        };
  }

  double reading() {
    return reading;
  }
}
