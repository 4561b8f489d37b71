package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A certificate or key that cannot be used. The message gives the remedy, and never a secret. */
public final class CredentialsException extends Exception {
  private static final long serialVersionUID = 1;

  CredentialsException(String message) {
    super(message);
  }

  static CredentialsException cannot(String verb, Path file, IOException cause) {
    String why;
    if (cause instanceof NoSuchFileException) {
      why = "it does not exist. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      why = "access is denied. Check its owner and permissions.";
    } else {
      why = cause.getMessage() + ". Check the path, and that the disk has room.";
    }
    return new CredentialsException("Cannot " + verb + " " + file + ": " + why);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
