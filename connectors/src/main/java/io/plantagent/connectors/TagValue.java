package io.plantagent.connectors;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a tag can hold. */
public sealed interface TagValue {
  /** Any numeric type, widened exactly. */
  record Numeric(double value) implements TagValue {
    /**
     * By hand, since every reading is compared, and a record's own is slow without the optimizing
     * compiler.
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Numeric that && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
      return Double.hashCode(value);
    }
  }

  /** A Boolean. */
  record Flag(boolean value) implements TagValue {}

  /** A DateTime. */
  record Moment(Instant value) implements TagValue {}

  /** A String, or the printed form of a type that the agent has no use for. */
  record Text(String value) implements TagValue {}
}
