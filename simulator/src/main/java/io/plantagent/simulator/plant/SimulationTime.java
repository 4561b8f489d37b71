package io.plantagent.simulator.plant;

import java.time.Duration;
import java.time.Instant;

/**
 * One moment, handed in from outside.
 *
 * @param wall wall time since the start
 * @param clock what the control system's clock shows
 * @param timeScale plant seconds per wall second
 * @param plantOffset the plant seconds that another time scale has added before this one
 */
public record SimulationTime(Duration wall, Instant clock, double timeScale, double plantOffset) {
  public SimulationTime(Duration wall, Instant clock, double timeScale) {
    this(wall, clock, timeScale, 0);
  }

  /** Whole plant seconds since the start. */
  public long plantSecond() {
    return (long) (wall.getSeconds() * timeScale + wall.getNano() * timeScale / 1e9 + plantOffset);
  }

  /** What the clock showed at a plant second. */
  public Instant clockAt(long plantSecond) {
    return clock
        .minus(wall)
        .plusMillis(Math.round(((double) plantSecond - plantOffset) * 1000 / timeScale));
  }
}
