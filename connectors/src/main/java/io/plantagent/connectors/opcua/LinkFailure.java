package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;

/** Something that the link could not do, in words for an engineer. */
final class LinkFailure extends Exception {
  private static final long serialVersionUID = 1;

  private final long status;
  private final boolean answered;

  LinkFailure(String message) {
    this(message, StatusCodes.Bad_UnexpectedError, false);
  }

  LinkFailure(String message, long status, boolean answered) {
    super(message);
    this.status = status;
    this.answered = answered;
  }

  /** Puts into words what Milo, Netty or the socket threw. */
  static LinkFailure of(Throwable thrown) {
    List<Throwable> causes =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(16).toList();
    for (Throwable cause : causes) {
      if (cause instanceof LinkFailure failure) {
        return failure;
      }
      if (cause instanceof UaException ua) {
        long status = Statuses.code(ua.getStatusCode());
        if (status != StatusCodes.Bad_UnexpectedError) {
          return new LinkFailure(
              Statuses.name(ua.getStatusCode()), status, ua instanceof UaServiceFaultException);
        }
      }
    }
    Throwable root = causes.get(causes.size() - 1);
    String message = requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    return root instanceof IOException
        ? new LinkFailure(message, StatusCodes.Bad_ConnectionClosed, false)
        : new LinkFailure(message);
  }

  boolean is(long... statuses) {
    return Arrays.stream(statuses).anyMatch(candidate -> candidate == status);
  }

  /** Whether the server answered the request with this fault. */
  boolean answered() {
    return answered;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
