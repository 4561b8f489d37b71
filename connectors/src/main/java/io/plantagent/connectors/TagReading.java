package io.plantagent.connectors;

import io.plantagent.config.text.Message;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A tag's value with its quality. A bad reading may still carry the last good value.
 *
 * @param statusMessage the server's status code by name, or the link's reason, in words fit for a
 *     person
 * @param sourceTime by the server's clock, so never a measure of age
 */
public record TagReading(
    @Nullable TagValue value,
    Quality quality,
    Message statusMessage,
    @Nullable Instant sourceTime) {

  /** The severity of a status, whatever its sub-code. */
  public enum Quality {
    GOOD,
    UNCERTAIN,
    BAD
  }

  /** With a server's status, which is the same in every language. */
  public TagReading(
      @Nullable TagValue value, Quality quality, String status, @Nullable Instant sourceTime) {
    this(value, quality, Message.text(status), sourceTime);
  }

  public static TagReading good(TagValue value) {
    return new TagReading(value, Quality.GOOD, "Good", null);
  }

  public static TagReading bad(Message why) {
    return new TagReading(null, Quality.BAD, why, null);
  }

  /** The status in English. */
  public String status() {
    return statusMessage.toString();
  }

  /**
   * The number, if the reading is good and finite. A Boolean counts as 0 or 1, and an enumeration
   * or a text as the number that it holds.
   */
  public OptionalDouble number() {
    if (quality == Quality.GOOD
        && value instanceof TagValue.Numeric n
        && Double.isFinite(n.value())) {
      return OptionalDouble.of(n.value());
    }
    if (quality == Quality.GOOD && value instanceof TagValue.Flag flag) {
      return OptionalDouble.of(flag.value() ? 1 : 0);
    }
    if (quality == Quality.GOOD && value instanceof TagValue.Enumerated state) {
      return OptionalDouble.of((double) state.number());
    }
    return quality == Quality.GOOD && value instanceof TagValue.Text text
        ? TextNumbers.number(text.value())
        : OptionalDouble.empty();
  }
}
