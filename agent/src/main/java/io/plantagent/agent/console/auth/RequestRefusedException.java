package io.plantagent.agent.console.auth;

import static java.util.Objects.requireNonNull;

/** A request that is turned down, with its HTTP status and words for a person. */
public final class RequestRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final long retrySeconds;

  public RequestRefusedException(int status, String reason) {
    this(status, reason, 0);
  }

  RequestRefusedException(int status, String reason, long retrySeconds) {
    super(reason, null, false, false);
    this.status = status;
    this.retrySeconds = retrySeconds;
  }

  public int status() {
    return status;
  }

  public String reason() {
    return requireNonNull(getMessage());
  }

  /** When to try again; 0 if waiting would not help. */
  public long retrySeconds() {
    return retrySeconds;
  }
}
