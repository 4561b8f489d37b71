package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.StepRules;

/** Lets a loop act on a target that is out of reach. */
final class CobaltStepRules implements StepRules {
  /** Cobalt ruins the electrolysis downstream, so the strongest setting beats doing nothing. */
  @Override
  public boolean actsOn(Answer.Status status) {
    return status != Answer.Status.REFUSED;
  }
}
