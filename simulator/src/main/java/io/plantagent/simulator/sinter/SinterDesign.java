package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.simulator.plant.PlantDesign;
import io.plantagent.simulator.plant.PlantTags;
import io.plantagent.simulator.plant.SimulatedProcess;
import io.plantagent.simulator.plant.UsualValue;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * A row of bins that feeds one strand.
 *
 * @param assays those that have a tag
 * @param removalPercent by assay, what burns off
 * @param costPerProduct whether a cost is that of a tonne of product, and not of mix
 * @param feedRates a control system ignores a feed rate outside these
 * @param tfeTarget 0 for none
 * @param specification what the product must meet. The bundled plant has no word on that
 */
public record SinterDesign(
    SinterSettings settings,
    List<TrueMaterial> materials,
    List<String> assays,
    Map<String, Double> removalPercent,
    boolean costPerProduct,
    double feedRate,
    Range feedRates,
    double tfeTarget,
    List<Quality> specification)
    implements PlantDesign {
  private static final List<String> BUNDLED_ASSAYS = List.of("TFe", "SiO2", "CaO", "MgO", "Al2O3");

  /** Of the usual moisture. */
  private static final double MOISTURE_SPREAD = 0.08;

  /**
   * A weighted sum of assays, a ratio of two such sums, a property, or {@code moisture}.
   *
   * @param above weights by assay; empty for a property and for the moisture
   * @param below empty unless it is a ratio
   */
  public record Quality(
      String name, Map<String, Double> above, Map<String, Double> below, Range limits) {}

  /** Thirteen materials that are made up, with typical assays. */
  public static SinterDesign bundled(SinterSettings settings) {
    return new SinterDesign(
        settings,
        List.of(
            bundled(settings, "pilbara", 812, 9.0, 5.3, List.of(61.6, 3.8, 0.1, 0.1, 2.3), 25),
            bundled(settings, "newman", 835, 8.0, 4.0, List.of(62.6, 4.2, 0.1, 0.1, 2.3), 17),
            bundled(settings, "yandi", 705, 9.5, 10.5, List.of(57.2, 6.1, 0.1, 0.1, 1.6), 22),
            bundled(settings, "carajas", 948, 8.5, 2.4, List.of(65.1, 1.8, 0.0, 0.1, 1.4), 0),
            bundled(settings, "indian", 688, 10.0, 5.0, List.of(58.1, 5.3, 0.1, 0.1, 5.6), 0),
            bundled(settings, "concentrate", 905, 9.0, -2.2, List.of(66.0, 6.8, 0.4, 0.4, 0.4), 0),
            bundled(settings, "mill-scale", 560, 3.0, -3.5, List.of(71.0, 1.1, 0.5, 0.2, 0.4), 2.5),
            bundled(settings, "returns", 450, 0.5, 0.3, List.of(56.2, 5.3, 10.3, 2.0, 2.0), 16),
            bundled(settings, "limestone", 118, 3.0, 42.0, List.of(0.3, 1.9, 52.5, 1.5, 0.5), 5.2),
            bundled(settings, "quicklime", 430, 0, 8.0, List.of(0.0, 2.6, 84.0, 2.8, 0.7), 2.5),
            bundled(settings, "dolomite", 135, 3.0, 44.5, List.of(0.3, 1.6, 30.5, 20.5, 0.4), 5.6),
            bundled(
                settings, "coke-breeze", 1150, 10.0, 86.0, List.of(0.9, 6.8, 0.7, 0.2, 4.4), 4.2),
            bundled(settings, "anthracite", 980, 9.0, 87.0, List.of(0.6, 6.0, 0.6, 0.2, 4.1), 0)),
        BUNDLED_ASSAYS,
        Map.of(),
        false,
        600,
        new Range(0, 1000),
        55.5,
        List.of());
  }

  private static TrueMaterial bundled(
      SinterSettings settings,
      String name,
      double price,
      double moisture,
      double loi,
      List<Double> percents,
      double recipePercent) {
    Map<String, Double> assays = new HashMap<>();
    BUNDLED_ASSAYS.forEach(assay -> assays.put(assay, percents.get(BUNDLED_ASSAYS.indexOf(assay))));
    return new TrueMaterial(
        name,
        price,
        moisture(moisture, settings),
        loi,
        assays,
        Map.of(),
        recipePercent,
        new TrueMaterial.BinSize(
            SinterSettings.BIN_TONNES,
            settings.stockTonnes().getOrDefault(name, 800.0),
            0.8,
            1500,
            new Range(10, Double.POSITIVE_INFINITY),
            400,
            0,
            true));
  }

  List<String> properties() {
    return materials.stream()
        .flatMap(material -> material.properties().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** A moisture that wanders about its usual value, if the scenario lets it. */
  public static UsualValue moisture(double usual, SinterSettings settings) {
    return new UsualValue(
        usual,
        settings.moisture() == SinterSettings.Moisture.WANDERING ? MOISTURE_SPREAD * usual : 0,
        Duration.ofHours(8));
  }

  @Override
  public SimulatedProcess build(
      PlantTags tags, boolean noisy, Duration watchdog, SplittableRandom random) {
    return new SinterPlant(this, tags, noisy, watchdog, random);
  }

  @Override
  public PlantDesign strayed(DoubleSupplier factor) {
    return new SinterDesign(
        settings,
        materials.stream().map(material -> material.strayed(factor)).toList(),
        assays,
        removalPercent,
        costPerProduct,
        feedRate,
        feedRates,
        tfeTarget,
        specification);
  }
}
