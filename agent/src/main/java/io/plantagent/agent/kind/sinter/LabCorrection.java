package io.plantagent.agent.kind.sinter;

import io.plantagent.config.text.Message;
import io.plantagent.solvers.sinter.Material;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a loop has learned from the laboratory, as a question carries it. The components' names are
 * the JSON's.
 *
 * @param offsets by assay or property, the measured less the modelled value
 * @param margins by the subject of each measured limit, how far inside it the blend should stay
 * @param atCap those whose results are too far from the table to act on
 * @param notes sentences on the results, for the decision's reason
 */
record LabCorrection(
    Map<String, Double> offsets,
    Map<String, Double> margins,
    List<String> atCap,
    List<Message> notes) {
  static final LabCorrection NONE = new LabCorrection(Map.of(), Map.of(), List.of(), List.of());

  /**
   * Every tonne of product gets the same offsets, whichever material it comes from. So each limit
   * stays linear, a ratio's too.
   */
  Material correct(Material material, Map<String, Double> removalPercent) {
    if (offsets.isEmpty()) {
      return material;
    }
    Map<String, Double> assays = new LinkedHashMap<>(material.assays());
    assays.replaceAll(
        (assay, percent) -> {
          double stays = 1 - removalPercent.getOrDefault(assay, 0.0) / 100;
          double product = 1 - material.loiPercent() / 100;
          return stays > 0 ? percent + offsets.getOrDefault(assay, 0.0) * product / stays : percent;
        });
    Map<String, Double> properties = new LinkedHashMap<>(material.properties());
    properties.replaceAll((property, value) -> value + offsets.getOrDefault(property, 0.0));
    return new Material(
        material.name(),
        material.group(),
        material.price(),
        material.moisturePercent(),
        material.loiPercent(),
        assays,
        properties);
  }
}
