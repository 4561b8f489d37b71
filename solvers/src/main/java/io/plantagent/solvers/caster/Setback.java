package io.plantagent.solvers.caster;

/**
 * A rule that a running shop can no longer keep.
 *
 * @param heat the first heat that it touches
 * @param sentence what an operator is told
 */
public record Setback(Kind kind, String cast, String heat, String sentence) {

  /** What is given up. */
  public enum Kind {
    /** The cast stops before this heat, and starts again after a set-up. */
    BREAK,
    /** This heat, which has begun, waits longer than its stage allows. */
    OVERRUN,
    /** This heat and the rest of its cast are left out of the plan. */
    SET_ASIDE
  }
}
