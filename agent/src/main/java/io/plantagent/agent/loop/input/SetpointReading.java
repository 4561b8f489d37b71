package io.plantagent.agent.loop.input;

import io.plantagent.config.plant.OutputSettings;
import io.plantagent.connectors.TagType;

/** Where a setpoint stands. */
public record SetpointReading(String output, OutputSettings rules, TagType type, double tagValue) {

  /** In our units. */
  public double value() {
    return rules.tag().toOurs(tagValue);
  }

  /**
   * Whether it holds that tag value, allowing for a PLC that keeps a Double in single precision.
   */
  public boolean holds(double other) {
    return tagValue == other || (type == TagType.DOUBLE && tagValue == (float) other);
  }

  /** Whether it is within its tolerance of a value in our units, but for a Float's last digit. */
  public boolean isNear(double other) {
    double digit = Math.abs(rules.tag().scale()) * Math.ulp((float) tagValue);
    return Math.abs(value() - other) <= rules.tolerance() + Math.min(digit, rules.tolerance())
        || holds(rules.tag().toTag(other));
  }

  /** Whether it shows that a write of {@code toTag} has landed, which started at {@code from}. */
  public boolean confirms(double from, double toTag) {
    double to = rules.tag().toOurs(toTag);
    return holds(toTag) || (isNear(to) && Math.abs(value() - to) < Math.abs(value() - from));
  }
}
