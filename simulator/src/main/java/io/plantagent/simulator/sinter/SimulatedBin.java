package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.connectors.TagValue;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.UsualValue;
import java.time.Duration;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A bin, its load cell, and the weigh feeder under it. */
final class SimulatedBin {
  static final int STEP_SECONDS = 5;
  static final double STEP_HOURS = STEP_SECONDS / 3600.0;

  private static final double FEEDER_LAG_SECONDS = 30;
  private static final double CATCH_UP = 1 - Math.exp(-STEP_SECONDS / FEEDER_LAG_SECONDS);
  private static final double FEEDER_ERROR = 0.005;

  private static final int BLOCKAGE_NOTICED_SECONDS = 60;

  final TrueMaterial material;

  private final BinTags tags;
  private final @Nullable RefillConveyor conveyor;
  private final MeanRevertingNoise moisture;
  private final MeanRevertingNoise feederGain;
  private final @Nullable DriftingAssays drifting;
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
      SinterDesign design,
      PlantTags table,
      boolean noisy,
      SplittableRandom random) {
    SinterSettings settings = design.settings();
    this.material = material;
    wanted = design.feedRate() * material.recipePercent() / 100;
    tags = new BinTags(table, material, wanted);
    RefillConveyor belted =
        new RefillConveyor(
            material.bin(),
            settings.refills() == SinterSettings.Refills.LATE && material.isShipped(),
            random.split());
    conveyor = settings.refills() == SinterSettings.Refills.NONE ? null : belted;
    moisture = material.moisture().wandering(STEP_SECONDS, random.split());
    feederGain =
        new UsualValue(1, noisy ? FEEDER_ERROR : 0, Duration.ofMinutes(30))
            .wandering(STEP_SECONDS, random.split());
    noiseTonnes = noisy ? material.bin().noise() : 0;
    loadCell = random.split();
    SinterSettings.AssayDrift drift = settings.drift();
    drifting = drift == null ? null : new DriftingAssays(material.assays(), drift, random.split());
    tonnes = material.bin().start();
    reading = tonnes;
    blockedSeconds = material.bin().available() ? 0 : BLOCKAGE_NOTICED_SECONDS;
    belt = wanted;
    delivered = tonnes > 0 ? wanted : 0;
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

  void driftOneMinute() {
    if (drifting != null) {
      drifting.stepOneMinute();
    }
  }

  /** The material's true assay now, in per cent of the dry weight. */
  double assay(String name) {
    return drifting == null ? material.assay(name) : drifting.get(name);
  }

  /** Takes in the tags that others write. */
  void listen() {
    want(tags.setpoint.number());
    blocked = tags.blocked.flag();
    supplied = tags.supplied.flag();
  }

  void want(double rate) {
    wanted =
        Double.isNaN(rate) ? wanted : Math.max(0, Math.min(material.bin().fastestFeed(), rate));
  }

  double wanted() {
    return wanted;
  }

  void publish() {
    tags.weight.publish(reading);
    tags.moisture.publish(moisture.value());
    tags.rate.publish(delivered);
    tags.available.publish(new TagValue.Flag(blockedSeconds < BLOCKAGE_NOTICED_SECONDS));
  }

  void returnToRecipe(double feedRate) {
    double feed = feedRate * material.recipePercent() / 100;
    tags.setpoint.store(
        new TagValue.Numeric(feed == 0 ? 0 : material.bin().recipeFeeds().clamp(feed)));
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
