package io.plantagent.connectors.opcua;

import java.time.Duration;
import java.util.stream.Stream;

/**
 * How long a link waits, in wall time.
 *
 * @param request for the answer to one request
 * @param probeEvery between two looks at the server's state, and between keep-alives
 * @param silence before a subscription that says nothing counts as dead
 * @param longestRetry the longest pause between two attempts to connect
 */
public record LinkTimeouts(
    Duration request, Duration probeEvery, Duration silence, Duration longestRetry) {

  public static final LinkTimeouts DEFAULT =
      new LinkTimeouts(
          Duration.ofSeconds(4),
          Duration.ofSeconds(1),
          Duration.ofSeconds(5),
          Duration.ofSeconds(4));

  public LinkTimeouts {
    if (Stream.of(request, probeEvery, silence, longestRetry).anyMatch(d -> d.toMillis() < 1)) {
      throw new IllegalArgumentException("Every time-out must be at least 1 ms.");
    }
  }
}
