package io.plantagent.solvers.sinter;

import java.util.List;

/**
 * A mix and what it gives.
 *
 * @param shares wet, in the order of the materials, adding up to 1
 * @param tfe per cent of the sinter
 */
public record Blend(List<Double> shares, double cost, double tfe) {
  public Blend {
    shares = List.copyOf(shares);
  }

  double[] point() {
    return shares.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
