package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import io.plantagent.simulator.plant.TagTable;
import java.time.Duration;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A bin, its load cell, and the weigh feeder under it. */
final class SimulatedBin {
  static final int STEP_SECONDS = 5;
  static final double STEP_HOURS = STEP_SECONDS / 3600.0;

  private static final double START_TONNES = 800;
  private static final double FEEDER_LAG_SECONDS = 30;
  private static final double CATCH_UP = 1 - Math.exp(-STEP_SECONDS / FEEDER_LAG_SECONDS);
  private static final double FEEDER_ERROR = 0.005;

  /** In t/h. The control system's own recipe runs no feeder below its working range. */
  private static final double SLOWEST_RECIPE_FEED = 10;

  private static final double LOAD_CELL_NOISE_TONNES = 0.8;

  /** Of the usual moisture. */
  private static final double MOISTURE_SPREAD = 0.08;

  private static final int BLOCKAGE_NOTICED_SECONDS = 60;

  final TrueMaterial material;

  private final BinTags tags;
  private final @Nullable RefillConveyor conveyor;
  private final MeanRevertingNoise moisture;
  private final MeanRevertingNoise feederGain;
  private final double noiseTonnes;
  private final SplittableRandom loadCell;
  private double tonnes;
  private double reading;
  private double wanted;
  private double belt;
  private double delivered;
  private boolean blocked;
  private boolean supplied = true;
  private int blockedSeconds;

  SimulatedBin(
      TrueMaterial material,
      double feedRate,
      Scenario scenario,
      TagTable table,
      SplittableRandom random) {
    SinterSettings settings = scenario.plants().sinter();
    this.material = material;
    wanted = feedRate * material.recipePercent() / 100;
    tags = new BinTags(table, material, wanted);
    RefillConveyor belted =
        new RefillConveyor(
            settings.refills() == SinterSettings.Refills.LATE && material.isShipped(),
            random.split());
    conveyor = settings.refills() == SinterSettings.Refills.NONE ? null : belted;
    boolean wanders = settings.moisture() == SinterSettings.Moisture.WANDERING;
    moisture =
        noise(
            material.moisture(),
            wanders ? MOISTURE_SPREAD * material.moisture() : 0,
            Duration.ofHours(8),
            random);
    feederGain = noise(1, scenario.noise() ? FEEDER_ERROR : 0, Duration.ofMinutes(30), random);
    noiseTonnes = scenario.noise() ? LOAD_CELL_NOISE_TONNES : 0;
    loadCell = random.split();
    tonnes = settings.stockTonnes().getOrDefault(material.name(), START_TONNES);
    reading = tonnes;
    belt = wanted;
    delivered = tonnes > 0 ? wanted : 0;
  }

  /** It is stepped once a step, so its memory is counted in steps. */
  private static MeanRevertingNoise noise(
      double mean, double deviation, Duration memory, SplittableRandom random) {
    return new MeanRevertingNoise(mean, deviation, memory.dividedBy(STEP_SECONDS), random.split());
  }

  void step(boolean running) {
    moisture.stepOneSecond();
    feederGain.stepOneSecond();
    double aim = running ? wanted : 0;
    belt = Math.abs(aim - belt) < 1e-3 ? aim : belt + CATCH_UP * (aim - belt);
    tonnes = tags.weight.heldOr(tonnes);
    delivered = blocked ? 0 : Math.min(belt * feederGain.value(), tonnes / STEP_HOURS);
    tonnes = Math.max(0, tonnes - delivered * STEP_HOURS);
    if (conveyor != null && supplied) {
      tonnes += conveyor.deliver(tonnes);
    }
    // Only a feeder that is asked to run can be seen to deliver nothing.
    blockedSeconds =
        blocked
            ? Math.min(BLOCKAGE_NOTICED_SECONDS, blockedSeconds + (aim > 0 ? STEP_SECONDS : 0))
            : 0;
    reading = tonnes + noiseTonnes * loadCell.nextGaussian();
  }

  /** Takes in the tags that others write. */
  void listen() {
    double setpoint = tags.setpoint.number();
    wanted =
        Double.isNaN(setpoint) ? wanted : Math.max(0, Math.min(BinTags.FASTEST_FEED, setpoint));
    blocked = tags.blocked.flag();
    supplied = tags.supplied.flag();
  }

  void publish() {
    tags.weight.publish(reading);
    tags.moisture.publish(moisture.value());
    tags.rate.publish(delivered);
    tags.available.publish(new TagValue.Flag(blockedSeconds < BLOCKAGE_NOTICED_SECONDS));
  }

  void returnToRecipe(double feedRate) {
    double feed = feedRate * material.recipePercent() / 100;
    tags.setpoint.store(new TagValue.Numeric(feed == 0 ? 0 : Math.max(SLOWEST_RECIPE_FEED, feed)));
  }

  /** Wet t/h. */
  double delivered() {
    return delivered;
  }

  /** Dry t/h. */
  double deliveredDry() {
    return delivered * (1 - tags.moisture.pinnedOr(moisture.value()) / 100);
  }

  double spentPerHour() {
    return delivered * tags.price.number();
  }
}
