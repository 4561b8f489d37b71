package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.SinterSettings;
import io.plantagent.simulator.plant.MeanRevertingNoise;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** One material's true assays. Each starts at the table's value and strays from it on its own. */
final class DriftingAssays {
  /** How often {@link #stepOneMinute} is called. */
  static final int STEP_SECONDS = 60;

  private final Map<String, MeanRevertingNoise> assays = new HashMap<>();

  /** {@code table} holds per cents of the dry weight. */
  DriftingAssays(
      Map<String, Double> table, SinterSettings.AssayDrift drift, SplittableRandom random) {
    Duration memory = drift.memory().dividedBy(STEP_SECONDS);
    new TreeMap<>(table)
        .forEach(
            (name, assay) ->
                assays.put(
                    name,
                    new MeanRevertingNoise(
                        assay, drift.deviation() * spread(assay), memory, random.split())));
  }

  /** As for the share of one mineral among many grains: none at 0% and at 100%. */
  private static double spread(double assay) {
    return Math.sqrt(Math.max(0, assay * (1 - assay / 100)));
  }

  void stepOneMinute() {
    assays.values().forEach(MeanRevertingNoise::stepOneSecond);
  }

  double get(String name) {
    MeanRevertingNoise assay = assays.get(name);
    return assay == null ? 0 : Math.max(0, Math.min(100, assay.value()));
  }
}
