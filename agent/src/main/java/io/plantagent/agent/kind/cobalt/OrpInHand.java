package io.plantagent.agent.kind.cobalt;

/**
 * The ORP of one reactor in hand, as a magnitude. Its probe need not follow its setpoint, so
 * neither can prove the other false. In doubt the weaker is taken, which keeps the outlet safe.
 */
final class OrpInHand {
  private static final double LEAST_MOVE_MV = 1.5;

  /** The last reading that could be believed, and the strongest setpoint that it may have shown. */
  private double lastReading = Double.NaN;

  private double setpointThen;

  private double setpoint;
  private boolean missing;
  private boolean moved;

  /** Whether no reading has come since a restart. The first need not be a new one. */
  private boolean restarted;

  /** Goes on from before a restart. With NaN for both, nothing is known of its probe. */
  static OrpInHand resumed(double lastReadingMv, double setpointThenMv) {
    OrpInHand held = new OrpInHand();
    held.lastReading = lastReadingMv;
    held.setpointThen = setpointThenMv;
    held.restarted = true;
    return held;
  }

  double lastReadingMv() {
    return lastReading;
  }

  double setpointThenMv() {
    return setpointThen;
  }

  /** {@code readingMv} is NaN if there is none to believe. */
  void observe(double readingMv, double setpointMv, double laggedSetpointMv) {
    setpoint = setpointMv;
    missing = Double.isNaN(readingMv);
    if (restarted && !missing) {
      restarted = false;
      if (Double.isNaN(setpointThen)) {
        // It may have stuck at a setpoint that has been weakened since.
        setpointThen = Math.max(setpointMv, readingMv);
        lastReading = readingMv;
      } else if (Math.abs(readingMv - lastReading) <= ReactorsInHandStore.SAME_ORP_MV) {
        lastReading = readingMv;
      }
    }
    moved = !missing && readingMv != lastReading;
    if (moved) {
      lastReading = readingMv;
      setpointThen = Math.max(setpointMv, laggedSetpointMv);
    }
  }

  /** NaN if there is no reading, or if it may be stuck above a setpoint that has been weakened. */
  double measuredMv() {
    boolean leftBehind = !moved && setpoint < Math.min(setpointThen, lastReading) - LEAST_MOVE_MV;
    return missing || leftBehind ? Double.NaN : lastReading;
  }

  /** A reading that goes missing leaves the reactor as far under its setpoint as it was. */
  double askedMv() {
    return missing && lastReading < setpointThen
        ? Math.max(0, setpoint - (setpointThen - lastReading))
        : setpoint;
  }
}
