package io.plantagent.config.yaml;

/** A user's mistakes. The message lists them, one a line, and needs no stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  public BadInputException(Mistake mistake) {
    super(mistake.toString());
  }
}
