package io.plantagent.agent.loop;

import io.plantagent.agent.record.Cause;
import io.plantagent.config.text.Message;

/** A call for a decision, its cause in words, and what limits the step that it may lead to. */
record DecisionRequest(Cause cause, Message why, StepRateLimiter.Limit limit) {
  DecisionRequest(Cause cause, Message why) {
    this(cause, why, StepRateLimiter.Limit.of(cause));
  }

  /** This call, where another has come with it that may allow an earlier step. */
  DecisionRequest orSooner(StepRateLimiter.Limit other) {
    return other.compareTo(limit) < 0 ? new DecisionRequest(cause, why, other) : this;
  }
}
