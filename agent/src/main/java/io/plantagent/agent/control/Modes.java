package io.plantagent.agent.control;

import io.plantagent.agent.status.Standing;
import io.plantagent.config.plant.Mode;
import java.util.Set;

/** The loops' modes: in a running agent, or in the journal of one that is not running. */
public interface Modes {

  Set<String> loops();

  Standing standing(String loop);

  void set(String loop, Mode mode, String who);

  /** Discards what the loop has learned or gathered, which also takes it out of auto. */
  void forget(String loop, String who);
}
