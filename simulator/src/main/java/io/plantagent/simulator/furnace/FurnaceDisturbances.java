package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.FurnaceSettings;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import java.time.Duration;
import java.util.SplittableRandom;

/** What no model of the agent's knows: a gain that strays, and heat that leaks now and then. */
final class FurnaceDisturbances {
  private static final double GAIN_DEVIATION = 0.05;
  private static final double MEAN_SECONDS_BETWEEN_LOSSES = 6 * 3600;
  private static final double MOST_LOSS_KW = 1;

  private final FurnaceSettings settings;
  private final MeanRevertingNoise gainShare;
  private final SplittableRandom random;
  private double lossKw;

  FurnaceDisturbances(FurnaceSettings settings, SplittableRandom random) {
    this.settings = settings;
    this.gainShare = new MeanRevertingNoise(1, GAIN_DEVIATION, Duration.ofDays(4), random.split());
    this.random = random;
  }

  void stepOneSecond() {
    if (settings.gainWanders()) {
      gainShare.stepOneSecond();
    }
    if (settings.losesHeat() && random.nextDouble() * MEAN_SECONDS_BETWEEN_LOSSES < 1) {
      lossKw = random.nextDouble(MOST_LOSS_KW);
    }
  }

  double gain() {
    return settings.gain() * gainShare.value();
  }

  double lossKw() {
    return lossKw;
  }
}
