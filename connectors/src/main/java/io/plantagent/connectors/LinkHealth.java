package io.plantagent.connectors;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a link is doing.
 *
 * @param detail the protection in use while it is up; the cause and its remedy while it is down
 * @param clockSkew the server's clock less ours, once known
 * @param warnings what needs a person soon, such as a certificate near its end
 */
public record LinkHealth(
    State state, String detail, @Nullable Duration clockSkew, List<String> warnings) {

  /** {@code CONNECTING} lasts only until the first attempt has ended. */
  public enum State {
    CONNECTING,
    UP,
    DOWN
  }

  public LinkHealth {
    warnings = List.copyOf(warnings);
  }
}
