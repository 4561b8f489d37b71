package io.plantagent.simulator.cobalt;

import java.util.SplittableRandom;

/** Samples inlet and outlet every two hours, and reports half an hour later. */
final class SimulatedLaboratory {
  private static final long EVERY_SECONDS = 7200;
  private static final long DELAY_SECONDS = 1800;
  private static final double RELATIVE_ERROR = 0.03;

  /** Cobalt in mg/L, and the plant second of the sampling. */
  record Result(double inlet, double outlet, long sampledAt) {}

  private final double error;
  private final SplittableRandom random;
  private Result reported;
  private Result inHand;

  /** Starts with the sample before the one of second 0 already reported. */
  SimulatedLaboratory(double inlet, double outlet, boolean noise, SplittableRandom random) {
    this.error = noise ? RELATIVE_ERROR : 0;
    this.random = random;
    this.reported = assay(inlet, outlet, -EVERY_SECONDS);
    this.inHand = assay(inlet, outlet, 0);
  }

  /** Called for every plant second. A stopped unit is not sampled. */
  void observe(long second, double inlet, double outlet, boolean running) {
    if (running && second % EVERY_SECONDS == 0) {
      inHand = assay(inlet, outlet, second);
    }
    if (second == inHand.sampledAt() + DELAY_SECONDS) {
      reported = inHand;
    }
  }

  Result reported() {
    return reported;
  }

  private Result assay(double inlet, double outlet, long second) {
    return new Result(
        inlet * (1 + error * random.nextGaussian()),
        outlet * (1 + error * random.nextGaussian()),
        second);
  }
}
