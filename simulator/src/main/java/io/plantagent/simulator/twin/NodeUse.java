package io.plantagent.simulator.twin;

import io.plantagent.config.plant.ScaledTag;
import io.plantagent.config.plant.TagAddress;

/**
 * One place at which a plant file names a node, and the twin's tag that is meant there.
 *
 * @param tagName what the node's own tag is called, if this is its first use
 * @param signal that tag, such as {@code purification.in.flow}. It is in the loop's units
 * @param tag the node with its selection, and its conversion to the loop's units
 * @param grid what a setpoint's first value is rounded to, in the loop's units; 0 for nothing
 * @param isNeverStill whether its last digits must move, as the loop's {@code frozenAfter} expects
 */
public record NodeUse(
    String tagName,
    int addressSpace,
    ScaledTag tag,
    String signal,
    Role role,
    double grid,
    boolean isNeverStill) {
  /**
   * What the loop does with the node. Of several uses of one node, the first of these decides its
   * value.
   */
  public enum Role {
    /** The agent writes it. */
    WRITTEN,
    /** The agent writes it, and the block passes it on while the permit is true. */
    REMOTE_SETPOINT,
    /** It must be true, as a permit must. */
    CONDITION,
    /** The physics gives its value. */
    RESULT,

    READING
  }

  public NodeUse in(int otherSpace) {
    return new NodeUse(tagName, otherSpace, tag, signal, role, grid, isNeverStill);
  }

  public TagAddress address() {
    return tag.node();
  }

  boolean isWritten() {
    return role == Role.WRITTEN || role == Role.REMOTE_SETPOINT;
  }

  /** Whether the loop takes true or false from the node. */
  boolean isTruth() {
    return role == Role.CONDITION || address().selection().isTruth();
  }
}
