package io.plantagent.simulator.cobalt;

import io.plantagent.config.scenario.CobaltFeed;
import io.plantagent.simulator.plant.Wander;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/** The feed over time. */
@FunctionalInterface
interface FeedSource {
  /** Asked once for each plant second, in order from 0. */
  Feed at(long second);

  static FeedSource of(CobaltFeed feed, SplittableRandom random) {
    if (feed instanceof CobaltFeed.Recorded recorded) {
      return recorded(recorded.rows());
    }
    return feed instanceof CobaltFeed.Still ? second -> Feed.NOMINAL : wandering(random);
  }

  private static FeedSource recorded(List<CobaltFeed.Row> rows) {
    return new FeedSource() {
      private int index;

      @Override
      public Feed at(long second) {
        while (index + 1 < rows.size() && rows.get(index + 1).at().toSeconds() <= second) {
          index++;
        }
        CobaltFeed.Row row = rows.get(index);
        return new Feed(row.flow(), row.inletCobalt(), row.temperature(), row.activity());
      }
    };
  }

  static FeedSource wandering(SplittableRandom random) {
    Feed mean = Feed.NOMINAL;
    Wander flow = new Wander(mean.flow(), 20, Duration.ofHours(3), random);
    Wander cobalt = new Wander(mean.cobalt(), 0.8, Duration.ofDays(1), random);
    Wander temperature = new Wander(mean.temperature(), 1.8, Duration.ofHours(12), random);
    Wander activity = new Wander(mean.activity(), 0.06, Duration.ofDays(4), random);
    List<Wander> all = List.of(flow, cobalt, temperature, activity);
    return second -> {
      Feed feed = new Feed(flow.value(), cobalt.value(), temperature.value(), activity.value());
      all.forEach(Wander::stepOneSecond);
      return feed;
    };
  }
}
