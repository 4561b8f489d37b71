package io.plantagent.agent.record;

/**
 * What a decision proposes for one setpoint, in our units.
 *
 * @param to after the step limit and the tag's rounding; the same as {@code from} if it stays
 */
public record Move(String output, double from, double to) {
  public boolean moves() {
    return from != to;
  }
}
