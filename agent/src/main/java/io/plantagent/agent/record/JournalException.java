package io.plantagent.agent.record;

import io.plantagent.config.text.Message;

/** The journal could not do what was asked. Its message says why, in words for an engineer. */
public final class JournalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public JournalException(String message) {
    super(message);
  }

  public JournalException(String message, Throwable cause) {
    super(message, cause);
  }

  /** What is wrong, for a person. */
  public Message reason() {
    return Message.text(String.valueOf(getMessage()));
  }
}
