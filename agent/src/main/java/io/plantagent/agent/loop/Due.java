package io.plantagent.agent.loop;

import io.plantagent.agent.record.Trigger;

/** A call for a decision, its reason in words, and what limits the step that it may lead to. */
record Due(Trigger trigger, String why, StepTimer.Limit limit) {
  Due(Trigger trigger, String why) {
    this(trigger, why, StepTimer.Limit.of(trigger));
  }

  /** This call, where another has come with it that may allow an earlier step. */
  Due orSooner(StepTimer.Limit other) {
    return other.compareTo(limit) < 0 ? new Due(trigger, why, other) : this;
  }
}
