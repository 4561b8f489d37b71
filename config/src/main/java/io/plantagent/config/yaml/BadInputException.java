package io.plantagent.config.yaml;

import io.plantagent.config.text.Message;
import java.util.List;
import java.util.stream.Collectors;

/** A user's mistakes. The message lists them, one a line, and needs no stack trace. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Message> lines;
  private boolean endsTheReading;

  public BadInputException(String message) {
    super(message);
    this.lines = List.of();
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
    this.lines = List.of();
  }

  public BadInputException(Mistake mistake) {
    this(List.of(mistake.withFile()));
  }

  public BadInputException(List<Message> lines) {
    super(lines.stream().map(Message::toString).collect(Collectors.joining("\n")));
    this.lines = List.copyOf(lines);
  }

  /** For a limit that the rest of the file would only pass again. */
  BadInputException endingTheReading() {
    endsTheReading = true;
    return this;
  }

  /** The mistakes. They are in English alone if they were given as a String. */
  public List<Message> lines() {
    return lines.isEmpty()
        ? String.valueOf(getMessage()).lines().map(Message::text).toList()
        : lines;
  }

  /** Records it against the setting that names the file, so that the reading can go on. */
  public void blame(Setting naming) {
    if (endsTheReading) {
      throw this;
    }
    naming.complain(lines.size() == 1 ? lines.get(0) : Message.text(String.valueOf(getMessage())));
  }
}
