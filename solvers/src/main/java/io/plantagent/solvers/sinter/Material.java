package io.plantagent.solvers.sinter;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Something that can go into the mix.
 *
 * @param group empty for none
 * @param price of a wet tonne
 * @param loiPercent loss on ignition, of the dry weight; negative for what gains weight
 * @param assays in per cent of the dry weight; one that is left out is 0
 * @param properties in any unit, of the wet material; one that is left out is 0
 */
public record Material(
    String name,
    String group,
    double price,
    double moisturePercent,
    double loiPercent,
    Map<String, Double> assays,
    Map<String, Double> properties) {
  /** The assay that the front is drawn against. */
  public static final String IRON = "TFe";

  public Material {
    assays = Collections.unmodifiableMap(new LinkedHashMap<>(assays));
    properties = Collections.unmodifiableMap(new LinkedHashMap<>(properties));
    if (!(moisturePercent >= 0 && moisturePercent < 100 && loiPercent < 100)) {
      throw new IllegalArgumentException(
          name
              + " would leave no sinter: give a moisture from 0 to under 100, and an LOI under"
              + " 100");
    }
    if (!Double.isFinite(price + loiPercent)
        || !properties.values().stream().allMatch(Double::isFinite)
        || !assays.values().stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(name + " has a price or an assay that is not finite");
    }
  }

  /** With no properties. */
  public Material(
      String name,
      String group,
      double price,
      double moisturePercent,
      double loiPercent,
      Map<String, Double> assays) {
    this(name, group, price, moisturePercent, loiPercent, assays, Map.of());
  }

  public double property(String property) {
    return properties.getOrDefault(property, 0.0);
  }

  public double assay(String assay) {
    return assays.getOrDefault(assay, 0.0);
  }
}
