package io.plantagent.simulator.sinter;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The chemistry and the cost of what the feeders deliver now. */
record DeliveredMix(SinterDesign design, List<SimulatedBin> bins) {
  /** Wet t/h. */
  double rate() {
    return sum(SimulatedBin::delivered);
  }

  /** In t/h: the mix without its moisture and its loss on ignition. */
  double product() {
    return sum(bin -> bin.deliveredDry() * (1 - bin.material.loi() / 100));
  }

  double cost() {
    return sum(SimulatedBin::spentPerHour) / (design.costPerProduct() ? product() : rate());
  }

  /** In t/h times 100. */
  double carried(String assay) {
    return sum(bin -> bin.deliveredDry() * bin.assay(assay))
        * (1 - design.removalPercent().getOrDefault(assay, 0.0) / 100);
  }

  double valueOf(SinterDesign.Quality quality) {
    if (!quality.above().isEmpty()) {
      return carried(quality.above())
          / (quality.below().isEmpty() ? product() : carried(quality.below()));
    }
    return wetMean(quality.name());
  }

  /** Each assay and property of the product. Empty with no mix on the strand. */
  Map<String, Double> analysis() {
    Map<String, Double> analysis = new LinkedHashMap<>();
    double product = product();
    if (product > 0) {
      design.assays().forEach(assay -> analysis.put(assay, carried(assay) / product));
      design.properties().forEach(property -> analysis.put(property, wetMean(property)));
    }
    return analysis;
  }

  /** Of a property, or else of the moisture. */
  private double wetMean(String name) {
    return sum(
            bin -> {
              Double property = bin.material.properties().get(name);
              return property == null
                  ? 100 * (bin.delivered() - bin.deliveredDry())
                  : bin.delivered() * property;
            })
        / rate();
  }

  private double carried(Map<String, Double> weights) {
    return weights.entrySet().stream()
        .mapToDouble(term -> term.getValue() * carried(term.getKey()))
        .sum();
  }

  private double sum(ToDoubleFunction<SimulatedBin> part) {
    double sum = 0;
    for (SimulatedBin bin : bins) {
      sum += part.applyAsDouble(bin);
    }
    return sum;
  }
}
