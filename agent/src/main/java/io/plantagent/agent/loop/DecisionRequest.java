package io.plantagent.agent.loop;

import io.plantagent.agent.record.Trigger;

/** A call for a decision, its reason in words, and what limits the step that it may lead to. */
record DecisionRequest(Trigger trigger, String why, StepRateLimiter.Limit limit) {
  DecisionRequest(Trigger trigger, String why) {
    this(trigger, why, StepRateLimiter.Limit.of(trigger));
  }

  /** This call, where another has come with it that may allow an earlier step. */
  DecisionRequest orSooner(StepRateLimiter.Limit other) {
    return other.compareTo(limit) < 0 ? new DecisionRequest(trigger, why, other) : this;
  }
}
