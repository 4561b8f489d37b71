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
 * @param index the one element of an array that it is for; null for the whole tag
 * @param member the server that it came to: 1, or 2 for the partner of a redundant pair
 */
public record ClientWrite(
    String tag,
    TagValue value,
    @Nullable DataType type,
    boolean bare,
    @Nullable Status refusal,
    @Nullable Integer index,
    int member) {

  /** A write of a whole tag, to the first server. */
  public ClientWrite(
      String tag, TagValue value, @Nullable DataType type, boolean bare, @Nullable Status refusal) {
    this(tag, value, type, bare, refusal, null, 1);
  }

  public ClientWrite toElement(int index) {
    return new ClientWrite(tag, value, type, bare, refusal, index, member);
  }

  public ClientWrite toMember(int member) {
    return new ClientWrite(tag, value, type, bare, refusal, index, member);
  }
}
