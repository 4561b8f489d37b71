package io.plantagent.connectors;

import io.plantagent.config.text.Message;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a link is doing.
 *
 * @param detailMessage the protection in use while it is up; the cause and its remedy while it is
 *     down
 * @param clockSkew the server's clock less ours, once known
 * @param warnings what needs a person soon, such as a certificate near its end
 */
public record LinkHealth(
    State state, Message detailMessage, @Nullable Duration clockSkew, List<Message> warnings) {

  /** {@code CONNECTING} lasts only until the first attempt has ended. */
  public enum State {
    CONNECTING,
    UP,
    DOWN
  }

  public LinkHealth {
    warnings = List.copyOf(warnings);
  }

  /** The detail in English. */
  public String detail() {
    return detailMessage.toString();
  }
}
