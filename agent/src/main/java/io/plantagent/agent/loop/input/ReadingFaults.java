package io.plantagent.agent.loop.input;

import io.plantagent.config.text.Message;
import io.plantagent.connectors.TagReading;
import io.plantagent.connectors.TagValue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words for a reading that gives no number. */
public final class ReadingFaults {
  private ReadingFaults() {}

  /** What follows the tag's name in a sentence. */
  public static Message of(TagReading reading) {
    // The link's own words have no full stop, but an operating system's may.
    Message status =
        reading.status().endsWith(".")
            ? Message.text(reading.status().replaceFirst("\\.$", ""))
            : reading.statusMessage();
    return switch (reading.quality()) {
      case BAD -> Message.of("input.bad", status);
      case UNCERTAIN -> Message.of("input.uncertain", status);
      case GOOD -> ofValue(reading.value());
    };
  }

  /** Whether it is an enumeration in which 1 need not mean true, nor 0 false. */
  public static boolean needsComparison(TagReading reading) {
    return reading.value() instanceof TagValue.Enumerated state
        && (state.names().isEmpty() || !Set.of(0L, 1L).containsAll(state.names().keySet()));
  }

  private static Message ofValue(@Nullable TagValue value) {
    if (value instanceof TagValue.Enumerated state) {
      return state.names().isEmpty() ? Message.of("input.mayNeedIs") : Message.of("input.needsIs");
    }
    if (value instanceof TagValue.Array) {
      return Message.of("input.needsIndex");
    }
    if (value instanceof TagValue.Structure) {
      return Message.of("input.needsMember");
    }
    return value instanceof TagValue.Numeric
        ? Message.of("input.notFinite")
        : Message.of("input.notNumber");
  }
}
