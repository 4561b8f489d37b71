package io.plantagent.simulator.furnace;

import io.plantagent.config.scenario.Scenario;
import io.plantagent.simulator.plant.Plant;
import io.plantagent.simulator.plant.TagTable;
import java.util.SplittableRandom;

/** The place of a plant that is not built yet. */
public final class FurnacePlant {
  private FurnacePlant() {}

  public static Plant of(Scenario scenario, TagTable tags, SplittableRandom random) {
    return now -> {};
  }
}
