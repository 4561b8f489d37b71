package io.plantagent.simulator.cobalt;

import io.plantagent.config.scenario.CobaltFeed;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import io.plantagent.simulator.plant.UsualValue;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * What a cobalt plant is fed.
 *
 * @param recorded rows that take the place of the usual values; empty for none
 */
public record CobaltFeedDesign(
    UsualValue flow,
    UsualValue cobalt,
    UsualValue temperature,
    UsualValue activity,
    List<CobaltFeed.Row> recorded) {
  static CobaltFeedDesign bundled(CobaltFeed feed) {
    double wanders = feed instanceof CobaltFeed.Wandering ? 1 : 0;
    return new CobaltFeedDesign(
        new UsualValue(250, wanders * 20, Duration.ofHours(3)),
        new UsualValue(6.3, wanders * 0.8, Duration.ofDays(1)),
        new UsualValue(72, wanders * 1.8, Duration.ofHours(12)),
        new UsualValue(1, wanders * 0.06, Duration.ofDays(4)),
        feed instanceof CobaltFeed.Recorded table ? table.rows() : List.of());
  }

  /** The feed of each plant second. It is asked once for each, in order from 0. */
  LongFunction<FeedConditions> overTime(SplittableRandom random) {
    if (!recorded.isEmpty()) {
      return replay();
    }
    if (Stream.of(flow, cobalt, temperature, activity).allMatch(usual -> usual.deviation() == 0)) {
      FeedConditions still =
          new FeedConditions(flow.value(), cobalt.value(), temperature.value(), activity.value());
      return second -> still;
    }
    List<MeanRevertingNoise> all =
        Stream.of(flow, cobalt, temperature, activity)
            .map(usual -> usual.wandering(1, random))
            .toList();
    return second -> {
      FeedConditions feed =
          new FeedConditions(
              all.get(0).value(), all.get(1).value(), all.get(2).value(), all.get(3).value());
      all.forEach(MeanRevertingNoise::stepOneSecond);
      return feed;
    };
  }

  private LongFunction<FeedConditions> replay() {
    return new LongFunction<>() {
      private int index;

      @Override
      public FeedConditions apply(long second) {
        while (index + 1 < recorded.size() && recorded.get(index + 1).at().toSeconds() <= second) {
          index++;
        }
        CobaltFeed.Row row = recorded.get(index);
        return new FeedConditions(row.flow(), row.inletCobalt(), row.temperature(), row.activity());
      }
    };
  }
}
