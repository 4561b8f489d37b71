package io.plantagent.connectors.opcua;

import io.plantagent.config.plant.ServerSettings;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * How long a link waits, in wall time.
 *
 * @param request for the answer to one request
 * @param probeEvery between two looks at the server's state, and between keep-alives
 * @param silence before a subscription that says nothing counts as dead
 * @param longestRetry the longest pause between two attempts to connect
 * @param connecting for each step of connecting, and of subscribing
 */
public record LinkTimeouts(
    Duration request,
    Duration probeEvery,
    Duration silence,
    Duration longestRetry,
    Duration connecting) {

  public static final LinkTimeouts DEFAULT =
      new LinkTimeouts(
          ServerSettings.DEFAULT_TIMEOUT,
          Duration.ofSeconds(1),
          Duration.ofSeconds(5),
          Duration.ofSeconds(4),
          Duration.ofSeconds(30));

  public LinkTimeouts {
    if (Stream.of(request, probeEvery, silence, longestRetry, connecting)
        .anyMatch(d -> d.toMillis() < 1)) {
      throw new IllegalArgumentException("Every time-out must be at least 1 ms.");
    }
  }

  /** With no more time for connecting than for any request. */
  public LinkTimeouts(
      Duration request, Duration probeEvery, Duration silence, Duration longestRetry) {
    this(request, probeEvery, silence, longestRetry, request);
  }

  /** For a server with that {@code timeout}. */
  static LinkTimeouts of(Duration timeout) {
    return new LinkTimeouts(
        timeout,
        DEFAULT.probeEvery,
        DEFAULT.silence,
        DEFAULT.longestRetry,
        Collections.max(List.of(timeout, DEFAULT.connecting)));
  }
}
