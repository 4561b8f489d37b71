package io.plantagent.agent.loop;

import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Trigger;
import io.plantagent.config.text.Message;

/**
 * A call for a decision.
 *
 * @param trigger the cause's own, unless it makes up for a decision that a hold put off
 * @param limit how soon the step that it leads to may follow the last one
 */
record DecisionRequest(Trigger trigger, Cause cause, Message why, StepRateLimiter.Limit limit) {
  DecisionRequest(Cause cause, Message why) {
    this(cause.trigger(), cause, why, StepRateLimiter.Limit.of(cause));
  }

  /** This call, where another has come with it that may allow an earlier step. */
  DecisionRequest orSooner(StepRateLimiter.Limit other) {
    return other.compareTo(limit) < 0 ? new DecisionRequest(trigger, cause, why, other) : this;
  }
}
