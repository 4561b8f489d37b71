package io.plantagent.agent.loop.schedule;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.config.plant.LoopSchedule;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Says when a schedule is due, by injected clocks. Missed firings are never made up. */
public sealed interface ScheduleTimer {

  /** Whether a firing is due now. If so, it is used up. */
  boolean take();

  /** How long until the next firing; empty if there will be none. */
  Optional<Duration> untilNext();

  static ScheduleTimer of(LoopSchedule schedule, TimeScale scale, Clocks clocks) {
    return schedule instanceof LoopSchedule.Every every
        ? new Periodic(scale.toWall(every.period()), clocks)
        : new ByCron(new CronTimes((LoopSchedule.Cron) schedule), clocks);
  }

  /** The wall time between firings. For cron, that is between the next two. */
  static Duration period(LoopSchedule schedule, TimeScale scale, Instant now) {
    if (schedule instanceof LoopSchedule.Every every) {
      return scale.toWall(every.period());
    }
    CronTimes times = new CronTimes((LoopSchedule.Cron) schedule);
    return times
        .after(now)
        .flatMap(first -> times.after(first).map(second -> Duration.between(first, second)))
        .orElse(Duration.ofDays(1));
  }

  /** Runs on the monotonic clock alone, so no step of the wall clock can touch it. */
  final class Periodic implements ScheduleTimer {
    private static final Duration SHORTEST = Duration.ofMillis(10);

    private final Clocks clocks;
    private final long periodNanos;
    private long dueNanos;

    private Periodic(Duration period, Clocks clocks) {
      this.clocks = clocks;
      this.periodNanos = Math.max(period.toNanos(), SHORTEST.toNanos());
      this.dueNanos = clocks.nanos() + periodNanos;
    }

    @Override
    public boolean take() {
      long late = clocks.nanos() - dueNanos;
      if (late >= 0) {
        dueNanos += (late / periodNanos + 1) * periodNanos;
      }
      return late >= 0;
    }

    @Override
    public Optional<Duration> untilNext() {
      return Optional.of(Duration.ofNanos(Math.max(0, dueNanos - clocks.nanos())));
    }
  }

  /** Follows the wall clock, and starts afresh from wherever that jumps to. */
  final class ByCron implements ScheduleTimer {
    /** A firing later than this was missed, as when the machine slept. */
    private static final Duration MISSED = Duration.ofSeconds(10);

    private final CronTimes times;
    private final Clocks clocks;
    private final ClockJumpDetector steps;
    private Optional<Instant> next;

    private ByCron(CronTimes times, Clocks clocks) {
      this.times = times;
      this.clocks = clocks;
      this.steps = new ClockJumpDetector(clocks);
      this.next = times.after(clocks.now());
    }

    @Override
    public boolean take() {
      Instant now = clocks.now();
      boolean steppedBack = steps.step().filter(step -> step.plus(MISSED).isNegative()).isPresent();
      Optional<Duration> late =
          next.map(due -> Duration.between(due, now)).filter(by -> !by.isNegative());
      if (steppedBack || late.isPresent()) {
        next = times.after(now);
      }
      return late.filter(by -> by.compareTo(MISSED) <= 0).isPresent();
    }

    @Override
    public Optional<Duration> untilNext() {
      return next.map(due -> Duration.between(clocks.now(), due))
          .map(wait -> wait.isNegative() ? Duration.ZERO : wait);
    }
  }
}
