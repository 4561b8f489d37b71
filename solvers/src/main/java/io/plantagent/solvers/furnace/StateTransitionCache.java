package io.plantagent.solvers.furnace;

import org.jspecify.annotations.Nullable;

/** One model's transitions. Records repeat a few intervals, so few rows need an exponential. */
final class StateTransitionCache {
  private static final int SLOT_BITS = 7;

  private final FurnaceModel model;
  private final double[] intervals = new double[1 << SLOT_BITS];
  private final @Nullable StateTransition[] known = new StateTransition[1 << SLOT_BITS];

  StateTransitionCache(FurnaceModel model) {
    this.model = model;
  }

  double deadTime() {
    return model.deadTime();
  }

  StateTransition over(double seconds) {
    long bits = Double.doubleToRawLongBits(seconds);
    int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> (64 - SLOT_BITS));
    StateTransition transition = known[slot];
    if (transition == null || intervals[slot] != seconds) {
      transition = StateTransition.of(model, seconds);
      known[slot] = transition;
      intervals[slot] = seconds;
    }
    return transition;
  }
}
