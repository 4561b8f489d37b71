package io.plantagent.simulator.plant;

import java.time.Duration;
import java.time.Instant;

/**
 * One moment, handed in from outside.
 *
 * @param wall wall time since the start
 * @param clock what the control system's clock shows
 * @param timeScale plant seconds per wall second
 */
public record SimulationTime(Duration wall, Instant clock, double timeScale) {

  /** Whole plant seconds since the start. */
  public long plantSecond() {
    return (long) (wall.getSeconds() * timeScale + wall.getNano() * timeScale / 1e9);
  }

  /** What the clock showed at a plant second. */
  public Instant clockAt(long plantSecond) {
    return clock.minus(wall).plusMillis(Math.round(plantSecond * 1000 / timeScale));
  }
}
