package io.plantagent.connectors;

import io.plantagent.config.text.Message;

/**
 * What became of one write.
 *
 * @param statusMessage the server's status code by name, or the link's reason
 */
public record WriteResult(Delivery delivery, Message statusMessage) {
  /** With a server's status, which is the same in every language. */
  public WriteResult(Delivery delivery, String status) {
    this(delivery, Message.text(status));
  }

  /** The status in English. */
  public String status() {
    return statusMessage.toString();
  }

  /** Whether the server says that it took the value, and cut it to limits of its own. */
  public boolean isClamped() {
    return status().equals("Good_Clamped");
  }

  /** How sure the link is that the value arrived. */
  public enum Delivery {
    /** The server says that it took the value. */
    ACCEPTED,
    /** The server says that it did not. */
    REFUSED,
    /** It never left this machine, and never will. */
    NOT_SENT,
    /** It left, and no answer came or the server finishes it later. It may yet land. */
    IN_DOUBT
  }
}
