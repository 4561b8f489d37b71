package io.plantagent.agent.loop.input;

import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagValue;

/** Words for a reading that gives no number. */
final class ReadingFaults {
  private ReadingFaults() {}

  /** What follows the tag's name in a sentence. */
  static Message of(TagReading reading) {
    // The link's own words have no full stop, but an operating system's may.
    Message status =
        reading.status().endsWith(".")
            ? Message.text(reading.status().replaceFirst("\\.$", ""))
            : reading.statusMessage();
    return switch (reading.quality()) {
      case BAD -> Message.of("input.bad", status);
      case UNCERTAIN -> Message.of("input.uncertain", status);
      case GOOD ->
          reading.value() instanceof TagValue.Numeric
              ? Message.of("input.notFinite")
              : Message.of("input.notNumber");
    };
  }
}
