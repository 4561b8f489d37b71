package io.plantagent.simulator.sinter;

import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.UsualValue;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/**
 * A material as it really is.
 *
 * @param assays per cents of the dry weight
 * @param properties values in any unit, which blend by wet share
 * @param recipePercent its share in the plant's own fixed recipe
 */
public record TrueMaterial(
    String name,
    double price,
    UsualValue moisture,
    double loi,
    Map<String, Double> assays,
    Map<String, Double> properties,
    double recipePercent,
    BinSize bin) {
  /**
   * A mismatch is a share of an assay, but of at most this many points: no ore has 20% more iron
   * than its table says.
   */
  private static final double MOST_POINTS = 5;

  /**
   * A bin with its feeder. Weights are in t, and rates in t/h.
   *
   * @param noise one deviation of the load cell
   * @param recipeFeeds the control system's own recipe keeps a running feeder within these
   * @param mostByHand the largest share of the feed rate that people make up with it, from 0 to 1.
   *     It is 0 where a loop writes the feeder
   */
  public record BinSize(
      double capacity,
      double start,
      double noise,
      double refillRate,
      Range recipeFeeds,
      double fastestFeed,
      double mostByHand,
      boolean available) {
    boolean byHand() {
      return mostByHand > 0;
    }
  }

  double assay(String name) {
    return assays.getOrDefault(name, 0.0);
  }

  /** Bought ore, which comes by ship; reverts are dry. */
  boolean isShipped() {
    return assay("TFe") > 50 && moisture.value() > 5;
  }

  TrueMaterial strayed(DoubleSupplier factor) {
    Map<String, Double> otherAssays = new TreeMap<>(assays);
    otherAssays.replaceAll(
        (assay, percent) ->
            Math.min(100, percent + Math.min(percent, MOST_POINTS) * (factor.getAsDouble() - 1)));
    Map<String, Double> otherProperties = new TreeMap<>(properties);
    otherProperties.replaceAll((property, value) -> value * (1 + (factor.getAsDouble() - 1) / 10));
    return new TrueMaterial(
        name, price, moisture, loi, otherAssays, otherProperties, recipePercent, bin);
  }
}
