package io.plantagent.config.yaml;

/** A user's mistakes. The message lists them, one a line, and needs no stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private boolean endsTheReading;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  public BadInputException(Mistake mistake) {
    super(mistake.toString());
  }

  /** For a limit that the rest of the file would only pass again. */
  static BadInputException endingTheReading(Object mistakes) {
    BadInputException e = new BadInputException(mistakes.toString());
    e.endsTheReading = true;
    return e;
  }

  /** Records it against the setting that names the file, so that the reading can go on. */
  public void blame(Setting naming) {
    if (endsTheReading) {
      throw this;
    }
    naming.complain(String.valueOf(getMessage()));
  }
}
