package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.plant.Plant;
import io.plantagent.simulator.plant.TagTable;
import java.util.SplittableRandom;

/** The place of a plant that is not built yet. */
public final class SinterPlant {
  private SinterPlant() {}

  public static Plant of(Scenario scenario, TagTable tags, SplittableRandom random) {
    return now -> {};
  }
}
