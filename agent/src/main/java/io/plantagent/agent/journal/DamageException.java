package io.plantagent.agent.journal;

/** What was read is not what was stored. The message is a clause. */
final class DamageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  DamageException(String how) {
    super(how);
  }

  DamageException(String how, Throwable cause) {
    super(how, cause);
  }
}
