package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.base.TimeScale;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.UnitObservation;
import io.plantagent.agent.loop.schedule.CronTimes;
import io.plantagent.config.plant.LoopSchedule;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How long a recommended power will stand. Planning for too short a time would overheat. */
final class WriteIntervalEstimator {
  private static final int FIRINGS_COMPARED = 12;

  /** A person may take this many times as long as they last did. */
  private static final double PATIENCE = 1.25;

  private final LoopSchedule schedule;
  private final TimeScale scale;
  private double lastSeconds = Double.NaN;
  private double lastWait;
  private double waitBefore;
  private @Nullable Answer advice;
  private double advisedSeconds;
  private @Nullable Double advisedTarget;
  private @Nullable Double lastTarget;

  /** How long a person took to accept the last advice. */
  private double acceptSeconds;

  WriteIntervalEstimator(LoopSchedule schedule, TimeScale scale) {
    this.schedule = schedule;
    this.scale = scale;
  }

  /** Hears the open advice, for as long as it is open. */
  void advising(Answer open, double plantSeconds) {
    if (!open.equals(advice)) {
      advice = open;
      advisedSeconds = plantSeconds;
      advisedTarget = lastTarget;
    }
  }

  /**
   * New advice each period would leave a person who needs longer with nothing that they can accept.
   * Advice for another target is never kept, even if that input has no {@code drift}.
   */
  boolean isBeingConsidered(Answer open, double plantSeconds) {
    return open.equals(advice)
        && Objects.equals(advisedTarget, lastTarget)
        && plantSeconds - advisedSeconds < PATIENCE * acceptSeconds;
  }

  void writing(Answer answer, double plantSeconds) {
    if (answer.equals(advice)) {
      acceptSeconds = plantSeconds - advisedSeconds;
    }
  }

  /**
   * The schedule's period, or longer if decisions keep coming later than that. An advised power
   * also stands while a person thinks about the next.
   */
  double periodAt(UnitObservation decision, boolean advised) {
    lastTarget = decision.inputs().get(FurnaceUnit.TARGET);
    waitBefore = lastWait;
    lastWait = Double.isNaN(lastSeconds) ? 0 : decision.plantSeconds() - lastSeconds;
    lastSeconds = decision.plantSeconds();
    return Math.max(planned(decision.time()), Math.min(lastWait, waitBefore))
        + (advised ? acceptSeconds : 0);
  }

  private double planned(Instant time) {
    if (schedule instanceof LoopSchedule.Every every) {
      return SecondsConversion.of(every.period());
    }
    CronTimes cron = new CronTimes((LoopSchedule.Cron) schedule);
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
