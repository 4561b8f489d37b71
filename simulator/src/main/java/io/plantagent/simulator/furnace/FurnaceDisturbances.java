package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import java.time.Duration;
import java.util.SplittableRandom;

/** What no model of the agent's knows: a gain that strays, and heat that leaks now and then. */
final class FurnaceDisturbances {
  private static final double GAIN_DEVIATION = 0.05;
  private static final double MEAN_SECONDS_BETWEEN_LOSSES = 6 * 3600;

  /** The largest loss is the heater's working range over this. */
  private static final double RANGE_PER_LOSS = 60;

  private final FurnaceSettings settings;
  private final MeanRevertingNoise gainShare;
  private final SplittableRandom random;
  private final double mostLossKw;
  private double lossKw;

  FurnaceDisturbances(FurnaceDesign design, SplittableRandom random) {
    this.settings = design.settings();
    this.mostLossKw = design.heater().working() / RANGE_PER_LOSS;
    this.gainShare = new MeanRevertingNoise(1, GAIN_DEVIATION, Duration.ofDays(4), random.split());
    this.random = random;
  }

  void stepOneSecond() {
    if (settings.gainWanders()) {
      gainShare.stepOneSecond();
    }
    if (settings.losesHeat() && random.nextDouble() * MEAN_SECONDS_BETWEEN_LOSSES < 1) {
      lossKw = random.nextDouble(mostLossKw);
    }
  }

  double gain() {
    return settings.gain() * gainShare.value();
  }

  double lossKw() {
    return lossKw;
  }
}
