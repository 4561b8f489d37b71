package io.plantagent.agent.loop.schedule;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.TimeScale;
import io.plantagent.config.plant.LoopSchedule;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Durations;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Says when a schedule is due, by injected clocks. Missed firings are never made up. */
public sealed interface ScheduleTimer {

  /** Whether a firing is due now. If so, it is used up. */
  boolean take();

  /** How long until the next firing; empty if there will be none. */
  Optional<Duration> untilNext();

  static ScheduleTimer of(LoopSchedule schedule, TimeScale scale, Clocks clocks) {
    return schedule instanceof LoopSchedule.Every every
        ? new Periodic(scale.toWall(every.period()), clocks)
        : ByCron.onWallClock((LoopSchedule.Cron) schedule, clocks);
  }

  /**
   * The same for a trial, where cron follows {@code cronClock}. That clock may take long steps but
   * never goes back, so no firing counts as missed.
   */
  static ScheduleTimer inVirtualTime(
      LoopSchedule schedule, TimeScale scale, Clocks clocks, Supplier<Instant> cronClock) {
    return schedule instanceof LoopSchedule.Cron cron
        ? new ByCron(cron, cronClock, () -> false, ChronoUnit.FOREVER.getDuration())
        : of(schedule, scale, clocks);
  }

  /** The schedule in words, as the reason for a decision. */
  static Message describe(LoopSchedule schedule) {
    return schedule instanceof LoopSchedule.Every every
        ? Message.of("runtime.every", Durations.format(every.period()))
        : Message.text(((LoopSchedule.Cron) schedule).expression());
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

  /** Follows the time of day, and starts afresh from wherever that jumps to. */
  final class ByCron implements ScheduleTimer {
    /** A firing later than this was missed, as when the machine slept. */
    private static final Duration MISSED = Duration.ofSeconds(10);

    private final CronTimes times;
    private final Supplier<Instant> clock;
    private final BooleanSupplier hasJumpedBack;
    private final Duration latestFiring;
    private Optional<Instant> next;

    private ByCron(
        LoopSchedule.Cron cron,
        Supplier<Instant> clock,
        BooleanSupplier hasJumpedBack,
        Duration latestFiring) {
      this.times = new CronTimes(cron);
      this.clock = clock;
      this.hasJumpedBack = hasJumpedBack;
      this.latestFiring = latestFiring;
      this.next = times.after(clock.get());
    }

    private static ByCron onWallClock(LoopSchedule.Cron cron, Clocks clocks) {
      ClockJumpDetector jumps = new ClockJumpDetector(clocks);
      return new ByCron(
          cron,
          clocks::now,
          () -> jumps.jump().filter(jump -> jump.plus(MISSED).isNegative()).isPresent(),
          MISSED);
    }

    @Override
    public boolean take() {
      Instant now = clock.get();
      boolean jumpedBack = hasJumpedBack.getAsBoolean();
      Optional<Duration> late =
          next.map(due -> Duration.between(due, now)).filter(by -> !by.isNegative());
      if (jumpedBack || late.isPresent()) {
        next = times.after(now);
      }
      return late.filter(by -> by.compareTo(latestFiring) <= 0).isPresent();
    }

    @Override
    public Optional<Duration> untilNext() {
      return next.map(due -> Duration.between(clock.get(), due))
          .map(wait -> wait.isNegative() ? Duration.ZERO : wait);
    }
  }
}
