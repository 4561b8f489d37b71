package io.plantagent.simulator.plant;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** The constants that make one plant of a kind. */
public interface PlantDesign {
  /**
   * Builds the plant at steady state.
   *
   * @param noisy whether its instruments and its laboratory err
   * @param watchdog the wall time that a heartbeat may stand still
   */
  SimulatedProcess build(PlantTags tags, boolean noisy, Duration watchdog, SplittableRandom random);

  /** The same with other constants. {@code factor} draws what each is multiplied by. */
  PlantDesign strayed(DoubleSupplier factor);
}
