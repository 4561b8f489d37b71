package io.plantagent.simulator.cobalt;

import io.plantagent.config.scenario.CobaltFeed;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/** The feed over time. */
@FunctionalInterface
interface FeedSource {
  /** Asked once for each plant second, in order from 0. */
  FeedConditions at(long second);

  static FeedSource of(CobaltFeed feed, SplittableRandom random) {
    if (feed instanceof CobaltFeed.Recorded recorded) {
      return recorded(recorded.rows());
    }
    return feed instanceof CobaltFeed.Still ? second -> FeedConditions.NOMINAL : wandering(random);
  }

  private static FeedSource recorded(List<CobaltFeed.Row> rows) {
    return new FeedSource() {
      private int index;

      @Override
      public FeedConditions at(long second) {
        while (index + 1 < rows.size() && rows.get(index + 1).at().toSeconds() <= second) {
          index++;
        }
        CobaltFeed.Row row = rows.get(index);
        return new FeedConditions(row.flow(), row.inletCobalt(), row.temperature(), row.activity());
      }
    };
  }

  static FeedSource wandering(SplittableRandom random) {
    FeedConditions mean = FeedConditions.NOMINAL;
    MeanRevertingNoise flow = new MeanRevertingNoise(mean.flow(), 20, Duration.ofHours(3), random);
    MeanRevertingNoise cobalt =
        new MeanRevertingNoise(mean.cobalt(), 0.8, Duration.ofDays(1), random);
    MeanRevertingNoise temperature =
        new MeanRevertingNoise(mean.temperature(), 1.8, Duration.ofHours(12), random);
    MeanRevertingNoise activity =
        new MeanRevertingNoise(mean.activity(), 0.06, Duration.ofDays(4), random);
    List<MeanRevertingNoise> all = List.of(flow, cobalt, temperature, activity);
    return second -> {
      FeedConditions feed =
          new FeedConditions(flow.value(), cobalt.value(), temperature.value(), activity.value());
      all.forEach(MeanRevertingNoise::stepOneSecond);
      return feed;
    };
  }
}
