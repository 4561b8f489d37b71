package io.plantagent.agent.score;

import io.plantagent.agent.referee.Finding;
import io.plantagent.agent.status.Standing;
import io.plantagent.config.scenario.Fault;
import java.util.Optional;

/** A trial at one moment, as it really is, whatever a fault shows to the agent. */
public interface Scene {
  double plantSeconds();

  /** A Boolean counts as 0 or 1. */
  double number(String tag);

  boolean suffers(Fault fault);

  /** What the referee makes of the loop's plant. Ask at every step, or never. */
  Finding plantOf(String loop);

  /** Empty while no agent is alive. */
  Optional<Standing> standing(String loop);
}
