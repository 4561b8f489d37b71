package io.plantagent.agent.record;

import io.plantagent.config.text.Message;
import org.jspecify.annotations.Nullable;

/** The journal could not do what was asked. Its message says why, in words for an engineer. */
public final class JournalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Message reason;

  public JournalException(Message reason) {
    this(reason, null);
  }

  public JournalException(Message reason, @Nullable Throwable cause) {
    super(reason.toString(), cause);
    this.reason = reason;
  }

  public Message reason() {
    return reason;
  }
}
