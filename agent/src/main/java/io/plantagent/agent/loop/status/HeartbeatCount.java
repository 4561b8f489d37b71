package io.plantagent.agent.loop.status;

/** One count of the heartbeat that the server took, and when, on the monotonic clock. */
public record HeartbeatCount(long nanos, double count) {}
