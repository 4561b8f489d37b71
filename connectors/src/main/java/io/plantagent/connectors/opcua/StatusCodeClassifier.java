package io.plantagent.connectors.opcua;

import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.WriteResult.Delivery;
import java.util.Arrays;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Reads OPC UA status codes, for the real link and for a trial's. */
public final class StatusCodeClassifier {
  /** A server that stands in front of a device says these when it does not know either. */
  private static final long[] UNDECIDED = {
    StatusCodes.Good_CompletesAsynchronously,
    StatusCodes.Bad_Timeout,
    StatusCodes.Bad_RequestTimeout,
    StatusCodes.Bad_CommunicationError,
    StatusCodes.Bad_RequestInterrupted,
    StatusCodes.Bad_WaitingForResponse
  };

  private StatusCodeClassifier() {}

  /** The code without its low half, which only carries flags such as a limit or an overflow. */
  static long code(StatusCode status) {
    return status.value() & 0xFFFF_0000L;
  }

  static boolean is(StatusCode status, long... codes) {
    long code = code(status);
    return Arrays.stream(codes).anyMatch(candidate -> candidate == code);
  }

  /** What the 32 bits of a write's status say became of it. */
  public static Delivery delivery(long code) {
    StatusCode status = new StatusCode(code);
    if (status.isUncertain() || is(status, UNDECIDED)) {
      return Delivery.IN_DOUBT;
    }
    return status.isGood() ? Delivery.ACCEPTED : Delivery.REFUSED;
  }

  /** The severity in the 32 bits of a reading's status. */
  public static TagReading.Quality quality(long code) {
    StatusCode status = new StatusCode(code);
    if (status.isGood()) {
      return TagReading.Quality.GOOD;
    }
    return status.isUncertain() ? TagReading.Quality.UNCERTAIN : TagReading.Quality.BAD;
  }

  /** Its name, which is the same in every language. */
  static Message message(StatusCode status) {
    return Message.text(name(status));
  }

  static String name(StatusCode status) {
    long code = code(status);
    if (code == 0) {
      return "Good";
    }
    String severity = status.isGood() ? "Good" : status.isUncertain() ? "Uncertain" : "Bad";
    if ((code & 0x3FFF_0000L) == 0) {
      return severity;
    }
    return StatusCodes.lookup(code)
        .map(nameAndText -> nameAndText[0])
        .orElseGet(() -> String.format("%s (0x%08X)", severity, code));
  }
}
