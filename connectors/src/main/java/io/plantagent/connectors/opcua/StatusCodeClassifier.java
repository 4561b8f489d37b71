package io.plantagent.connectors.opcua;

import io.plantagent.connectors.TagReading;
import java.util.Arrays;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Reads OPC UA status codes. */
final class StatusCodeClassifier {
  private StatusCodeClassifier() {}

  /** The code without its low half, which only carries flags such as a limit or an overflow. */
  static long code(StatusCode status) {
    return status.value() & 0xFFFF_0000L;
  }

  static boolean is(StatusCode status, long... codes) {
    long code = code(status);
    return Arrays.stream(codes).anyMatch(candidate -> candidate == code);
  }

  static TagReading.Quality quality(StatusCode status) {
    if (status.isGood()) {
      return TagReading.Quality.GOOD;
    }
    return status.isUncertain() ? TagReading.Quality.UNCERTAIN : TagReading.Quality.BAD;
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
