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
 * @param permit the permit of the working tag's plant as the write arrived; false where there is
 *     none
 * @param at wall time since the start
 * @param answerAfter how long the answer is held back
 * @param workingTag the tag that it was meant to move: the working setpoint of a remote one, the
 *     tag that an array's element shows, or else {@code tag}
 * @param member the server that received it: 1, or 2 for the partner of a redundant pair
 */
public record ReceivedWrite(
    String tag,
    TagValue value,
    Status status,
    boolean applied,
    boolean permit,
    Duration at,
    Duration answerAfter,
    String workingTag,
    int member) {

  /** A write to the first server, for the tag itself. */
  public ReceivedWrite(
      String tag,
      TagValue value,
      Status status,
      boolean applied,
      boolean permit,
      Duration at,
      Duration answerAfter) {
    this(tag, value, status, applied, permit, at, answerAfter, tag, 1);
  }

  /** The value as a number: a Boolean counts as 0 or 1, and anything else as NaN. */
  public double number() {
    if (value instanceof TagValue.Flag flag) {
      return flag.value() ? 1 : 0;
    }
    return value instanceof TagValue.Numeric numeric ? numeric.value() : Double.NaN;
  }
}
