package io.plantagent.connectors.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.plantagent.config.text.Message;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;

/** Something that the link could not do, in words for an engineer. */
final class LinkException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Message reason;
  private final long status;
  private final boolean answered;

  LinkException(Message reason) {
    this(reason, StatusCodes.Bad_UnexpectedError, false);
  }

  LinkException(Message reason, long status, boolean answered) {
    super(reason.toString());
    this.reason = reason;
    this.status = status;
    this.answered = answered;
  }

  /** Puts into words what Milo, Netty or the socket threw. */
  static LinkException of(Throwable thrown) {
    List<Throwable> causes =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(16).toList();
    for (Throwable cause : causes) {
      if (cause instanceof LinkException failure) {
        return failure;
      }
      if (cause instanceof UaException ua) {
        long status = StatusCodeClassifier.code(ua.getStatusCode());
        if (status != StatusCodes.Bad_UnexpectedError) {
          return new LinkException(
              StatusCodeClassifier.message(ua.getStatusCode()),
              status,
              ua instanceof UaServiceFaultException);
        }
      }
    }
    Throwable root = causes.get(causes.size() - 1);
    Message message =
        Message.text(requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()));
    return root instanceof IOException
        ? new LinkException(message, StatusCodes.Bad_ConnectionClosed, false)
        : new LinkException(message);
  }

  Message reason() {
    return reason;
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
