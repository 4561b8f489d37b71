package io.plantagent.simulator.plant;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Judges a heartbeat. It arms at the first change, so a plant with no agent is healthy. */
final class HeartbeatWatchdog {
  // A shorter drop could fall between a client's samples, and the setpoints taken back would then
  // look like an operator's work.
  private static final Duration SHORTEST_TRIP = Duration.ofSeconds(1);

  private final Duration limit;
  private double count;
  private @Nullable Duration changedAt;
  private @Nullable Duration trippedAt;

  HeartbeatWatchdog(Duration limit, double count) {
    this.limit = limit;
    this.count = count;
  }

  void trip(Duration wall) {
    trippedAt = wall;
  }

  boolean healthy(double heartbeat, Duration wall) {
    if (heartbeat != count) {
      count = heartbeat;
      changedAt = wall;
    }
    boolean still = changedAt != null && wall.minus(changedAt).compareTo(limit) >= 0;
    if (trippedAt == null && still) {
      trippedAt = wall;
    } else if (trippedAt != null && !still && wall.minus(trippedAt).compareTo(SHORTEST_TRIP) >= 0) {
      trippedAt = null;
    }
    return trippedAt == null;
  }
}
