package io.plantagent.simulator.sinter;

import java.util.List;

/**
 * A material as it really is. The assays are per cents of the dry weight.
 *
 * @param recipePercent its share in the plant's own fixed recipe
 */
record TrueMaterial(
    String name,
    double price,
    double moisture,
    double loi,
    List<Double> assays,
    double recipePercent) {
  static final List<String> ASSAYS = List.of("TFe", "SiO2", "CaO", "MgO", "Al2O3");

  /** Made up, with typical assays. */
  static final List<TrueMaterial> YARD =
      List.of(
          new TrueMaterial("pilbara", 812, 9.0, 5.3, List.of(61.6, 3.8, 0.1, 0.1, 2.3), 25),
          new TrueMaterial("newman", 835, 8.0, 4.0, List.of(62.6, 4.2, 0.1, 0.1, 2.3), 17),
          new TrueMaterial("yandi", 705, 9.5, 10.5, List.of(57.2, 6.1, 0.1, 0.1, 1.6), 22),
          new TrueMaterial("carajas", 948, 8.5, 2.4, List.of(65.1, 1.8, 0.0, 0.1, 1.4), 0),
          new TrueMaterial("indian", 688, 10.0, 5.0, List.of(58.1, 5.3, 0.1, 0.1, 5.6), 0),
          new TrueMaterial("concentrate", 905, 9.0, -2.2, List.of(66.0, 6.8, 0.4, 0.4, 0.4), 0),
          new TrueMaterial("mill-scale", 560, 3.0, -3.5, List.of(71.0, 1.1, 0.5, 0.2, 0.4), 2.5),
          new TrueMaterial("returns", 450, 0.5, 0.3, List.of(56.2, 5.3, 10.3, 2.0, 2.0), 16),
          new TrueMaterial("limestone", 118, 3.0, 42.0, List.of(0.3, 1.9, 52.5, 1.5, 0.5), 5.2),
          new TrueMaterial("quicklime", 430, 0, 8.0, List.of(0.0, 2.6, 84.0, 2.8, 0.7), 2.5),
          new TrueMaterial("dolomite", 135, 3.0, 44.5, List.of(0.3, 1.6, 30.5, 20.5, 0.4), 5.6),
          new TrueMaterial("coke-breeze", 1150, 10.0, 86.0, List.of(0.9, 6.8, 0.7, 0.2, 4.4), 4.2),
          new TrueMaterial("anthracite", 980, 9.0, 87.0, List.of(0.6, 6.0, 0.6, 0.2, 4.1), 0));

  /** Bought ore, which comes by ship; reverts are dry. */
  boolean isShipped() {
    return assays.get(0) > 50 && moisture > 5;
  }
}
