package io.plantagent.simulator.works;

import io.plantagent.config.scenario.DataType;
import io.plantagent.config.scenario.Status;
import io.plantagent.connectors.TagValue;
import org.jspecify.annotations.Nullable;

/**
 * A write as it arrives.
 *
 * @param tag the tag's name, or the node id where there is no such tag
 * @param type the value's built-in type; null for an array, no value, or a type that no tag has
 * @param bare whether it came without timestamps and status
 * @param refusal set where the protocol has already found against it
 */
public record ClientWrite(
    String tag, TagValue value, @Nullable DataType type, boolean bare, @Nullable Status refusal) {}
