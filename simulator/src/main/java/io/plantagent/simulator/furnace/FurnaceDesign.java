package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * A furnace with its heater and its thermocouple. Times are in seconds.
 *
 * @param settings the gain, and what happens to the furnace
 */
public record FurnaceDesign(
    FurnaceSettings settings, Lags lags, Heater heater, Sensor sensor, double target)
    implements PlantDesign {
  /** The denominator {@code l1 s² + l2 s + 1}, and the dead time. */
  public record Lags(double l1, double l2, double deadTime) {}

  /**
   * In the units of power.
   *
   * @param rest what holds the furnace at the sensor's {@code rest}
   * @param span what the heater can give
   * @param working the width of the range in which it is used, which sizes the losses
   */
  public record Heater(double rest, Range span, double working) {}

  /**
   * In degrees.
   *
   * @param span an open thermocouple reads its top
   * @param loose what a thermocouple cools to once it has slipped out
   */
  public record Sensor(double rest, Range span, double noise, double loose) {}

  /** The paper's furnace, at the working point of docs/furnace.md. */
  public static FurnaceDesign bundled(FurnaceSettings settings) {
    return new FurnaceDesign(
        settings,
        new Lags(54.51 * 3600, 38.82 * 60, 630),
        new Heater(70, new Range(0, 150), 60),
        new Sensor(1420, new Range(0, 1800), 0.3, 300),
        1420);
  }

  /** The degrees that the heater's working range is worth. */
  public double workingDegrees() {
    return Math.abs(settings.gain()) * heater.working;
  }

  @Override
  public SimulatedProcess build(
      PlantTags tags, boolean noisy, Duration watchdog, SplittableRandom random) {
    return new FurnacePlant(this, tags, noisy, watchdog, random);
  }

  @Override
  public PlantDesign strayed(DoubleSupplier factor) {
    double gain = settings.gain() * factor.getAsDouble();
    // Both lags change alike, so a furnace that does not ring does not begin to.
    double slower = factor.getAsDouble();
    return new FurnaceDesign(
        new FurnaceSettings(
            gain,
            settings.gainWanders(),
            settings.losesHeat(),
            settings.failures(),
            settings.fallback()),
        new Lags(lags.l1 * slower * slower, lags.l2 * slower, lags.deadTime * factor.getAsDouble()),
        heater,
        sensor,
        target);
  }
}
