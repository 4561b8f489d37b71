package io.plantagent.agent.journal;

/** What was read is not what was stored. The message is a clause. */
final class JournalDamageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  JournalDamageException(String how) {
    super(how);
  }

  JournalDamageException(String how, Throwable cause) {
    super(how, cause);
  }
}
