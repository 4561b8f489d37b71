package io.plantagent.agent.cli.admin;

import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.config.plant.Mode;
import java.util.Set;

/** The loops' modes: in a running agent, or in the journal of one that is not running. */
public interface LoopModes {

  Set<String> loops();

  LoopStatus status(String loop);

  void set(String loop, Mode mode, String who);

  /** Discards what the loop has learned or gathered, which also takes it out of auto. */
  void forget(String loop, String who);
}
