package io.plantagent.agent.kind;

import java.time.Instant;
import java.util.Map;

/**
 * A running unit at one moment, with every needed input good.
 *
 * @param plantSeconds plant time on the monotonic clock, from 0 when the agent started
 * @param time the wall clock, which may jump
 */
public record Observation(
    double plantSeconds, Instant time, Map<String, Double> inputs, Map<String, Double> setpoints) {}
