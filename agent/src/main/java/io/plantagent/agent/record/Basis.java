package io.plantagent.agent.record;

import io.plantagent.agent.kind.Bounds;
import java.util.Map;

/**
 * The settings behind a decision, which many decisions share.
 *
 * @param model the model as JSON, which its kind reads as it would a file
 */
public record Basis(
    String kind,
    String model,
    Map<String, Bounds> limits,
    String solver,
    Map<String, Double> parameters,
    long seed,
    String version) {}
