package io.plantagent.agent.kind;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.yaml.Range;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a loop's settings allow one output, as the optimizer sees it and a decision stores it.
 *
 * @param maxStep null when a move may be of any length
 */
public record Bounds(
    double low, double high, @Nullable Double maxStep, double deadband, boolean zeroIsOff) {

  public static Bounds of(OutputSettings output) {
    Double step = Double.isFinite(output.maxStep()) ? (Double) output.maxStep() : null;
    return new Bounds(
        output.limits().low(), output.limits().high(), step, output.deadband(), output.zeroIsOff());
  }

  /** By output, in the loop's order. */
  public static Map<String, Bounds> of(LoopSettings loop) {
    Map<String, Bounds> limits = new LinkedHashMap<>();
    loop.outputs().forEach((name, output) -> limits.put(name, of(output)));
    return limits;
  }

  /** Infinite when a move may be of any length. */
  public double longestStep() {
    return maxStep == null ? Double.POSITIVE_INFINITY : maxStep;
  }

  public Range range() {
    return new Range(low, high);
  }
}
