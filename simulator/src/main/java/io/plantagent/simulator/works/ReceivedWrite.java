package io.plantagent.simulator.works;

import io.plantagent.config.scenario.Status;
import io.plantagent.connectors.TagValue;
import java.time.Duration;

/**
 * A client's write and what became of it.
 *
 * @param tag the tag's name, or the node id where there is no such tag
 * @param status the answer
 * @param applied whether the tag took the value or is about to, if only until it is reverted
 * @param permit the permit of the tag's plant as the write arrived; false where there is none
 * @param at wall time since the start
 * @param answerAfter how long the answer is held back
 */
public record ReceivedWrite(
    String tag,
    TagValue value,
    Status status,
    boolean applied,
    boolean permit,
    Duration at,
    Duration answerAfter) {

  /** The value as a number: a Boolean counts as 0 or 1, and anything else as NaN. */
  public double number() {
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    return value instanceof TagValue.Numeric numeric ? numeric.value() : Double.NaN;
  }
}
