package io.plantagent.agent.record;

import io.plantagent.config.plant.Mode;
import java.time.Instant;
import java.util.Map;

/**
 * When and why a decision was made, and on what.
 *
 * @param why the trigger in words, such as which input drifted
 */
public record Occasion(
    Instant time,
    String loop,
    Trigger trigger,
    String why,
    Mode mode,
    Map<String, Double> inputs,
    Basis basis) {}
