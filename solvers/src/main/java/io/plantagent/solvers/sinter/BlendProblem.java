package io.plantagent.solvers.sinter;

import java.util.List;
import java.util.Map;

/**
 * The materials as they are now, and every limit on their blend.
 *
 * @param removalPercent by assay, how much of it burns off
 * @param costPerSinter whether cost is that of a tonne of sinter, not of wet mix
 * @param feedRate wet t/h
 */
public record BlendProblem(
    List<Material> materials,
    Map<String, Double> removalPercent,
    boolean costPerSinter,
    double feedRate,
    double horizonHours,
    double binReserveTonnes,
    List<Limit> limits) {

  public BlendProblem {
    materials = List.copyOf(materials);
    removalPercent = Map.copyOf(removalPercent);
    limits = limits.stream().distinct().toList();
    if (materials.isEmpty()
        || materials.stream().map(Material::name).distinct().count() < materials.size()) {
      throw new IllegalArgumentException("give at least one material, and each a name of its own");
    }
    if (!(feedRate > 0 && horizonHours > 0 && binReserveTonnes >= 0)) {
      throw new IllegalArgumentException(
          "give a feed rate and a horizon above 0, and a reserve of 0 or more");
    }
  }

  public BlendProblem withLimits(List<Limit> others) {
    return new BlendProblem(
        materials, removalPercent, costPerSinter, feedRate, horizonHours, binReserveTonnes, others);
  }

  BlendProblem withFeedRate(double rate) {
    return new BlendProblem(
        materials, removalPercent, costPerSinter, rate, horizonHours, binReserveTonnes, limits);
  }
}
