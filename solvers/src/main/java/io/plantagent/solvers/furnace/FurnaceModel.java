package io.plantagent.solvers.furnace;

/**
 * {@code gain · exp(−deadTime · s) / (l1 · s² + l2 · s + 1)}, with time in seconds.
 *
 * @param l1 0 for a first-order plant
 */
public record FurnaceModel(double gain, double l1, double l2, double deadTime) {
  public FurnaceModel {
    if (!Double.isFinite(gain + l1 + l2 + deadTime) || l1 < 0 || l2 <= 0 || deadTime < 0) {
      throw new IllegalArgumentException(
          "gain %s, l1 %s, l2 %s and dead time %s are no stable plant: l2 must be over 0, and l1 and the dead time 0 or more"
              .formatted(gain, l1, l2, deadTime));
    }
  }

  FurnaceModel withGain(double other) {
    return new FurnaceModel(other, l1, l2, deadTime);
  }

  boolean rings() {
    return 4 * l1 > l2 * l2;
  }

  /** The longer time constant; for a ringing plant, that of its envelope. */
  public double slowLag() {
    return rings() ? 2 * l1 / l2 : (l2 + Math.sqrt(l2 * l2 - 4 * l1)) / 2;
  }

  /** The shorter time constant of a plant that does not ring. */
  double fastLag() {
    return l1 / slowLag();
  }

  /** About how long a step takes to come within 1% of its end. */
  public double settlingTime() {
    return deadTime + 5 * slowLag() + (rings() ? l2 : 2 * fastLag());
  }

  /** The rise in temperature so long after power steps up by one. */
  public double stepResponse(double seconds) {
    StateTransition step = StateTransition.of(this, Math.max(0, seconds - deadTime));
    return gain * (1 - step.y(1, 1));
  }
}
