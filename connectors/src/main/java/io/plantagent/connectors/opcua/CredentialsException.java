package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A certificate or key that cannot be used. The message gives the remedy, and never a secret. */
public final class CredentialsException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Message reason;

  CredentialsException(Message reason) {
    super(reason.toString());
    this.reason = reason;
  }

  /** {@code action} names what was tried, and on which file. */
  static CredentialsException cannot(Message action, IOException cause) {
    Message why;
    if (cause instanceof NoSuchFileException) {
      why = Message.of("link.fileMissing");
    } else if (cause instanceof AccessDeniedException) {
      why = Message.of("link.fileDenied");
    } else {
      why = Message.of("link.fileFailed", String.valueOf(cause.getMessage()));
    }
    return new CredentialsException(Message.of("link.cannot", action, why));
  }

  Message reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
