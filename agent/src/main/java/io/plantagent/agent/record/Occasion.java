package io.plantagent.agent.record;

import io.plantagent.config.plant.Mode;
import java.time.Instant;
import java.util.Map;

/**
 * When and why a decision was made, and all that it takes to solve it again.
 *
 * @param why the trigger in words, such as which input drifted
 * @param setpoints where they stood when it was solved
 * @param state what the loop had learned
 */
public record Occasion(
    Instant time,
    String loop,
    Trigger trigger,
    String why,
    Mode mode,
    Map<String, Double> inputs,
    Map<String, Double> setpoints,
    Map<String, Object> state,
    Basis basis) {}
