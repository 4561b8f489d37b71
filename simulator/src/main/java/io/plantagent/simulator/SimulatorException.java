package io.plantagent.simulator;

import java.io.IOException;
import java.net.BindException;
import org.jspecify.annotations.Nullable;

/** The simulator cannot run as asked. The message gives the cause and a remedy, for a user. */
public final class SimulatorException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SimulatorException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  static SimulatorException of(IOException cause, int port) {
    String message =
        cause instanceof BindException
            ? "Cannot listen on port %d of 127.0.0.1: %s. Stop the program that is using it, or choose another port."
                .formatted(port, cause.getMessage())
            : String.valueOf(cause.getMessage());
    return new SimulatorException(message, cause);
  }
}
