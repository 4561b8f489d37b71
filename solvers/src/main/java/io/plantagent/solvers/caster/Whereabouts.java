package io.plantagent.solvers.caster;

/**
 * The machine that a heat is on, or was on last.
 *
 * @param left when it left; without meaning while it is {@link State#ON} it
 */
public record Whereabouts(Machine machine, State state, double since, double left) {

  /** How that stay stands. */
  public enum State {
    ON,
    DONE,
    /** The machine stopped under it, so the stage is to be done again. */
    CUT_SHORT
  }

  /** When the work on it ends, as far as can be told at minute 0. */
  double end(Heat heat) {
    return state == State.ON ? Math.max(0, since + heat.minutesOn(machine)) : left;
  }
}
