package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Times how long something has lasted, on the agent's own clock. */
final class ElapsedTimer {
  private final Clocks clocks;
  private @Nullable Long startNanos;

  ElapsedTimer(Clocks clocks) {
    this.clocks = clocks;
  }

  /** The first call after a reset starts it. */
  boolean hasLasted(Duration time) {
    if (startNanos == null) {
      startNanos = clocks.nanos();
    }
    return clocks.passed(startNanos, time);
  }

  void reset() {
    startNanos = null;
  }
}
