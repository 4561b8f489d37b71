package io.plantagent.agent.record;

import java.util.List;
import java.util.Map;

/**
 * What it takes, with the inputs, to solve a decision again.
 *
 * @param model the model as JSON, which its kind reads as it would a file
 * @param state what the loop had learned
 */
public record Basis(
    String kind,
    String model,
    Map<String, Object> state,
    Map<String, List<Double>> limits,
    String solver,
    Map<String, Double> parameters,
    long seed,
    String version) {}
