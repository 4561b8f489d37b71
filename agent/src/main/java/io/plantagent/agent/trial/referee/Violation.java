package io.plantagent.agent.trial.referee;

/** A broken safety rule, by its number in the manual. */
public record Violation(int rule, String loop, double plantSeconds, String what) {}
