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
 * @param serviceLevel from 0 to 255, if the server shows one
 * @param declaresRedundancy whether the server's RedundancySupport is other than None
 * @param members of a redundant set, in the plant file's order; empty for a single server
 */
public record LinkHealth(
    State state,
    Message detailMessage,
    @Nullable Duration clockSkew,
    List<Message> warnings,
    @Nullable Integer serviceLevel,
    boolean declaresRedundancy,
    List<OfMember> members) {

  /** {@code CONNECTING} lasts only until the first attempt has ended. */
  public enum State {
    CONNECTING,
    UP,
    DOWN
  }

  /** One member of a redundant set. */
  public record OfMember(String address, boolean inUse, LinkHealth health) {}

  public LinkHealth {
    warnings = List.copyOf(warnings);
    members = List.copyOf(members);
  }

  /** Of a single server that shows no ServiceLevel. */
  public LinkHealth(
      State state, Message detailMessage, @Nullable Duration clockSkew, List<Message> warnings) {
    this(state, detailMessage, clockSkew, warnings, null, false, List.of());
  }

  public LinkHealth withServiceLevel(@Nullable Integer level, boolean redundancy) {
    return new LinkHealth(state, detailMessage, clockSkew, warnings, level, redundancy, members);
  }

  /** The detail in English. */
  public String detail() {
    return detailMessage.toString();
  }
}
