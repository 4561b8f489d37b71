package io.plantagent.agent.loop.schedule;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Notices when the wall clock has jumped against the monotonic one. */
final class ClockJumpDetector {
  private static final Duration SMALLEST_JUMP = Duration.ofMillis(500);

  private final Clocks clocks;
  private Instant origin;

  ClockJumpDetector(Clocks clocks) {
    this.clocks = clocks;
    this.origin = clocks.now().minusNanos(clocks.nanos());
  }

  /** The jump since the last call, if there was one. */
  Optional<Duration> jump() {
    Instant before = origin;
    origin = clocks.now().minusNanos(clocks.nanos());
    return Optional.of(Duration.between(before, origin))
        .filter(jump -> jump.abs().compareTo(SMALLEST_JUMP) > 0);
  }
}
