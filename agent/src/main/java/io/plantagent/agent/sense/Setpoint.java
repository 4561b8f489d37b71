package io.plantagent.agent.sense;

import io.plantagent.config.plant.OutputSettings;
import io.plantagent.connectors.TagType;

/** Where a setpoint stands. */
public record Setpoint(String output, OutputSettings rules, TagType type, double tagValue) {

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
}
