package io.plantagent.agent.status;

/** One count of the heartbeat that the server took, and when, on the monotonic clock. */
public record Beat(long nanos, double count) {}
