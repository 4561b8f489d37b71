package io.plantagent.agent.journal;

import io.plantagent.config.text.Message;
import org.jspecify.annotations.Nullable;

/** What was read is not what was stored. The message is a clause. */
final class JournalDamageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Message how;

  JournalDamageException(Message how) {
    this(how, null);
  }

  JournalDamageException(Message how, @Nullable Throwable cause) {
    super(how.toString(), cause);
    this.how = how;
  }

  Message how() {
    return how;
  }
}
