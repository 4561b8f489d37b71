package io.plantagent.agent.loop;

import io.plantagent.agent.record.Trigger;

/** A call for a decision, and its reason in words. */
record Due(Trigger trigger, String why) {}
