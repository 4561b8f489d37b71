package io.plantagent.simulator.sinter;

import io.plantagent.config.scenario.SinterSettings;
import java.util.SplittableRandom;

/**
 * The conveyor from the yard to one bin: called when the bin is half empty, it runs until it is
 * nearly full.
 */
final class RefillConveyor {
  private static final double CALL_TONNES = 0.5 * SinterSettings.BIN_TONNES;
  private static final double FULL_TONNES = 0.95 * SinterSettings.BIN_TONNES;
  private static final double TONNES_PER_HOUR = 1500;
  private static final int PROMPT_SECONDS = 5 * 60;
  private static final int LATE_SECONDS = 4 * 3600;
  private static final double LATE_SHARE = 0.25;

  private final boolean mayBeLate;
  private final SplittableRandom random;
  private boolean called;
  private int waitSeconds;

  RefillConveyor(boolean mayBeLate, SplittableRandom random) {
    this.mayBeLate = mayBeLate;
    this.random = random;
  }

  /** The tonnes that arrive in one step. */
  double deliver(double binTonnes) {
    if (!called && binTonnes < CALL_TONNES) {
      called = true;
      waitSeconds = mayBeLate && random.nextDouble() < LATE_SHARE ? LATE_SECONDS : PROMPT_SECONDS;
    }
    called &= binTonnes < FULL_TONNES;
    waitSeconds = Math.max(0, waitSeconds - SimulatedBin.STEP_SECONDS);
    return called && waitSeconds == 0 ? TONNES_PER_HOUR * SimulatedBin.STEP_HOURS : 0;
  }
}
