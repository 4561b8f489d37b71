package io.plantagent.connectors;

import java.time.Instant;

/** What a tag can hold. */
public sealed interface TagValue {
  /** Any numeric type, widened exactly. */
  record Numeric(double value) implements TagValue {}

  /** A Boolean. */
  record Flag(boolean value) implements TagValue {}

  /** A DateTime. */
  record Moment(Instant value) implements TagValue {}

  /** A String, or the printed form of a type that the agent has no use for. */
  record Text(String value) implements TagValue {}
}
