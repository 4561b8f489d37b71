package io.plantagent.agent.caster;

import io.plantagent.solvers.caster.Whereabouts;

/**
 * The machine on which a heat was last seen. Times are minutes.
 *
 * @param left without meaning while the heat is on it
 */
record Sighting(String machine, Whereabouts.State state, double since, double left) {

  Sighting ended(Whereabouts.State how, double when) {
    return new Sighting(machine, how, since, Math.max(since, when));
  }

  /** As seen from a moment. A tag that runs a little ahead of the clock is not in the future. */
  Sighting from(double now) {
    return new Sighting(machine, state, Math.min(0, since - now), Math.min(0, left - now));
  }
}
