package io.plantagent.agent.furnace;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Observation;
import io.plantagent.agent.schedule.CronTimes;
import io.plantagent.config.plant.Schedule;
import java.time.Duration;
import java.time.Instant;

/** How long a recommended power will stand. Planning for too short a time would overheat. */
final class Cadence {
  private static final int FIRINGS_COMPARED = 12;

  private final Schedule schedule;
  private final TimeScale scale;
  private double lastSeconds = Double.NaN;
  private double lastWait;
  private double waitBefore;

  Cadence(Schedule schedule, TimeScale scale) {
    this.schedule = schedule;
    this.scale = scale;
  }

  /** The schedule's period, or longer if decisions keep coming later than that. */
  double periodAt(Observation decision) {
    waitBefore = lastWait;
    lastWait = Double.isNaN(lastSeconds) ? 0 : decision.plantSeconds() - lastSeconds;
    lastSeconds = decision.plantSeconds();
    return Math.max(planned(decision.time()), Math.min(lastWait, waitBefore));
  }

  private double planned(Instant time) {
    if (schedule instanceof Schedule.Every every) {
      return Seconds.of(every.period());
    }
    CronTimes cron = new CronTimes((Schedule.Cron) schedule);
    long longest = 0;
    Instant from = time;
    for (int firing = 0; firing < FIRINGS_COMPARED; firing++) {
      Instant next = cron.after(from).orElse(from.plus(Duration.ofDays(1)));
      longest = Math.max(longest, Duration.between(from, next).toMillis());
      from = next;
    }
    return longest / 1e3 * scale.factor();
  }
}
