package io.plantagent.connectors;

import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A tag's value with its quality. A bad reading may still carry the last good value.
 *
 * @param status the server's status code by name, or the link's reason, in words fit for a person
 * @param sourceTime by the server's clock, so never a measure of age
 */
public record TagReading(
    @Nullable TagValue value, Quality quality, String status, @Nullable Instant sourceTime) {

  /** The severity of a status, whatever its sub-code. */
  public enum Quality {
    GOOD,
    UNCERTAIN,
    BAD
  }

  public static TagReading good(TagValue value) {
    return new TagReading(value, Quality.GOOD, "Good", null);
  }

  public static TagReading bad(String why) {
    return new TagReading(null, Quality.BAD, why, null);
  }

  /** The number, if the reading is good and finite. A Boolean counts as 0 or 1. */
  public OptionalDouble number() {
    if (quality == Quality.GOOD
        && value instanceof TagValue.Numeric n
        && Double.isFinite(n.value())) {
      return OptionalDouble.of(n.value());
    }
    if (quality == Quality.GOOD && value instanceof TagValue.Flag flag) {
      return OptionalDouble.of(flag.value() ? 1 : 0);
    }
    return OptionalDouble.empty();
  }
}
