package io.plantagent.agent.kind.caster;

import io.plantagent.solvers.caster.Whereabouts;

/**
 * The machine on which a heat was last seen. Times are minutes.
 *
 * @param left without meaning while the heat is on it
 */
record HeatSighting(String machine, Whereabouts.State state, double since, double left) {

  HeatSighting ended(Whereabouts.State how, double when) {
    return new HeatSighting(machine, how, since, Math.max(since, when));
  }

  /** As seen from a moment. A tag that runs a little ahead of the clock is not in the future. */
  HeatSighting from(double now) {
    return new HeatSighting(machine, state, Math.min(0, since - now), Math.min(0, left - now));
  }
}
