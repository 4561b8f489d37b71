package io.plantagent.agent.sense;

import io.plantagent.connectors.Reading;
import io.plantagent.connectors.TagValue;

/** Words for a reading that gives no number. */
final class Faults {
  private Faults() {}

  /** What follows the tag's name in a sentence. */
  static String of(Reading reading) {
    String status = reading.status().replaceFirst("\\.$", "");
    return switch (reading.quality()) {
      case BAD -> "is Bad (" + status + ")";
      case UNCERTAIN -> "is Uncertain (" + status + ")";
      case GOOD ->
          reading.value() instanceof TagValue.Numeric ? "is not finite" : "is not a number";
    };
  }
}
