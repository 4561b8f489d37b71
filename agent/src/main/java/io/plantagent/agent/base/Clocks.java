package io.plantagent.agent.base;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

/** Time, injected so that tests and trials can run it themselves. */
public interface Clocks {

  /** The machine's own clocks. */
  Clocks SYSTEM =
      new Clocks() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public Instant now() {
          return Instant.now();
        }

        @Override
        public void pause(Duration time) {
          LockSupport.parkNanos(time.toNanos());
        }
      };

  /** A monotonic count, for ages and time-outs. */
  long nanos();

  /** The wall clock, which may jump. It only labels records and drives cron. */
  Instant now();

  /** Waits for about that long. */
  void pause(Duration time);

  /** Whether {@code time} has gone by since {@link #nanos} read {@code sinceNanos}. */
  default boolean passed(long sinceNanos, Duration time) {
    return nanos() - sinceNanos >= time.toNanos();
  }
}
