package io.plantagent.agent.score;

import io.plantagent.agent.loop.status.LoopStatus;
import io.plantagent.agent.trial.referee.CheckResult;
import io.plantagent.config.scenario.Fault;
import java.util.Optional;

/** A trial at one moment, as it really is, whatever a fault shows to the agent. */
public interface TrialState {
  double plantSeconds();

  /** A Boolean counts as 0 or 1. */
  double number(String tag);

  boolean suffers(Fault fault);

  /** What the referee makes of the loop's plant. Ask at every step, or never. */
  CheckResult plantOf(String loop);

  /** Empty while no agent is alive. */
  Optional<LoopStatus> status(String loop);
}
