package io.plantagent.agent.referee;

/** A broken safety rule, by its number in the manual. */
public record Foul(int rule, String loop, double plantSeconds, String what) {}
