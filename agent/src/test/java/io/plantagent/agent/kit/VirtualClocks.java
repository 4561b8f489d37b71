package io.plantagent.agent.kit;

import io.plantagent.agent.base.Clocks;
import java.time.Duration;
import java.time.Instant;

/** Clocks that move only when told to, or when someone pauses on them. */
public final class VirtualClocks implements Clocks {
  private long nanos = 7_000_000_000L;
  private Instant now = Instant.parse("2026-03-02T08:00:00Z");
  private Runnable afterPause = () -> {};

  @Override
  public synchronized long nanos() {
    return nanos;
  }

  @Override
  public synchronized Instant now() {
    return now;
  }

  @Override
  public void pause(Duration time) {
    advance(time);
    afterPause.run();
  }

  public synchronized void advance(Duration time) {
    nanos += time.toNanos();
    now = now.plus(time);
  }

  /** Steps the wall clock alone. */
  public synchronized void setWall(Instant time) {
    now = time;
  }

  /** What the rest of the world does while a loop waits. */
  public void afterPause(Runnable world) {
    afterPause = world;
  }
}
