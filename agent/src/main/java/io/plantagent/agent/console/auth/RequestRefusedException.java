package io.plantagent.agent.console.auth;

import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.util.List;

/** A request that is turned down, with its HTTP status and words for a person. */
public final class RequestRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final transient Message reason;
  private final long retrySeconds;

  public RequestRefusedException(int status, Message reason) {
    this(status, reason, 0);
  }

  RequestRefusedException(int status, Message reason, long retrySeconds) {
    super(reason.toString(), null, false, false);
    this.reason = reason;
    this.status = status;
    this.retrySeconds = retrySeconds;
  }

  /** Several mistakes keep their lines, and so are in English alone. */
  public static RequestRefusedException of(int status, BadInputException mistakes) {
    List<Message> lines = mistakes.lines();
    return new RequestRefusedException(
        status,
        lines.size() == 1 ? lines.get(0) : Message.text(String.valueOf(mistakes.getMessage())));
  }

  public int status() {
    return status;
  }

  public Message reason() {
    return reason;
  }

  /** When to try again; 0 if waiting would not help. */
  public long retrySeconds() {
    return retrySeconds;
  }
}
