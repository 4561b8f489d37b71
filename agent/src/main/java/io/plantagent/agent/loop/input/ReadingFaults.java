package io.plantagent.agent.loop.input;

import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagValue;

/** Words for a reading that gives no number. */
final class ReadingFaults {
  private ReadingFaults() {}

  /** What follows the tag's name in a sentence. */
  static String of(TagReading reading) {
    String status = reading.status().replaceFirst("\\.$", "");
    return switch (reading.quality()) {
      case BAD -> "is Bad (" + status + ")";
      case UNCERTAIN -> "is Uncertain (" + status + ")";
      case GOOD ->
          reading.value() instanceof TagValue.Numeric ? "is not finite" : "is not a number";
    };
  }
}
