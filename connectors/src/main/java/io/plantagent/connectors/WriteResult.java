package io.plantagent.connectors;

/**
 * What became of one write.
 *
 * @param status the server's status code by name, or the link's reason
 */
public record WriteResult(Delivery delivery, String status) {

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
