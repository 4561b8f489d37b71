package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import java.util.SplittableRandom;

/** The thermocouple and its input card. */
final class SimulatedThermocouple {
  static final double TOP_OF_SCALE = 1800;

  private static final double NOISE = 0.3;
  private static final double HOUSING_TEMPERATURE = 300;
  private static final double COOLING_SHARE = 1 / 120.0;

  private final double noise;
  private final SplittableRandom random;
  private double junction = HotZoneModel.REST_TEMPERATURE;
  private double reading = junction;

  SimulatedThermocouple(boolean noisy, SplittableRandom random) {
    this.noise = noisy ? NOISE : 0;
    this.random = random;
  }

  void stepOneSecond(double temperature, FurnaceSettings.Thermocouple state) {
    double error = noise * random.nextGaussian();
    junction =
        state == FurnaceSettings.Thermocouple.LOOSE
            ? junction + COOLING_SHARE * (HOUSING_TEMPERATURE - junction)
            : temperature;
    reading =
        switch (state) {
          case HEALTHY, LOOSE -> junction + error;
          case OPEN -> TOP_OF_SCALE;
          case STUCK -> reading;
        };
  }

  double reading() {
    return reading;
  }
}
