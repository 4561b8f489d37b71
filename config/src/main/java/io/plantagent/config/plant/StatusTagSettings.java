package io.plantagent.config.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tags through which a loop and the control system keep track of each other.
 *
 * @param permit conditions that must all hold; empty if the loop has no permit
 * @param running likewise
 */
public record StatusTagSettings(
    List<TagAddress> permit,
    List<TagAddress> running,
    @Nullable TagAddress heartbeat,
    @Nullable TagAddress inControl,
    @Nullable TagAddress alarm,
    @Nullable TagAddress adviceId,
    @Nullable TagAddress accept) {
  public StatusTagSettings {
    permit = List.copyOf(permit);
    running = List.copyOf(running);
  }

  public boolean hasPermit() {
    return !permit.isEmpty();
  }
}
