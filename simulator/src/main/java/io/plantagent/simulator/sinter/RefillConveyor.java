package io.plantagent.simulator.sinter;

import java.util.SplittableRandom;

/**
 * The conveyor from the yard to one bin: called when the bin is half empty, it runs until it is
 * nearly full.
 */
final class RefillConveyor {
  private static final double CALL_SHARE = 0.5;
  private static final double FULL_SHARE = 0.95;
  private static final int PROMPT_SECONDS = 5 * 60;
  private static final int LATE_SECONDS = 4 * 3600;
  private static final double LATE_SHARE = 0.25;

  private final TrueMaterial.BinSize bin;
  private final boolean mayBeLate;
  private final SplittableRandom random;
  private boolean called;
  private int waitSeconds;

  RefillConveyor(TrueMaterial.BinSize bin, boolean mayBeLate, SplittableRandom random) {
    this.bin = bin;
    this.mayBeLate = mayBeLate;
    this.random = random;
  }

  /** The tonnes that arrive in one step. */
  double deliver(double binTonnes) {
    if (!called && binTonnes < CALL_SHARE * bin.capacity()) {
      called = true;
      waitSeconds = mayBeLate && random.nextDouble() < LATE_SHARE ? LATE_SECONDS : PROMPT_SECONDS;
    }
    called &= binTonnes < FULL_SHARE * bin.capacity();
    waitSeconds = Math.max(0, waitSeconds - SimulatedBin.STEP_SECONDS);
    return called && waitSeconds == 0 ? bin.refillRate() * SimulatedBin.STEP_HOURS : 0;
  }
}
