package io.plantagent.agent.record;

import java.time.Instant;

/** Who did something, and when. */
public record Signature(String who, Instant when) {}
