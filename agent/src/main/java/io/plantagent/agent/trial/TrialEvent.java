package io.plantagent.agent.trial;

/** Something in a trial that a person would want to read about. */
record TrialEvent(double plantSeconds, String loop, String what) {}
