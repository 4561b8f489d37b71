package io.plantagent.agent.trial.referee;

import java.util.ArrayDeque;
import java.util.Deque;

/** An upper limit that rises at once. It falls only after a wait, and then exponentially. */
final class DelayedUpperLimit {
  private record Peak(double seconds, double value) {}

  private final double waitSeconds;
  private final double lagSeconds;

  /** Falling, so the first is the highest of the wait. */
  private final Deque<Peak> peaks = new ArrayDeque<>();

  private double level = Double.NEGATIVE_INFINITY;
  private double lastSeconds;

  DelayedUpperLimit(double waitSeconds, double lagSeconds) {
    this.waitSeconds = waitSeconds;
    this.lagSeconds = lagSeconds;
  }

  /** The limit at {@code seconds}, given what this moment alone would allow. */
  double follow(double seconds, double allowed) {
    while (!peaks.isEmpty() && peaks.getLast().value <= allowed) {
      peaks.removeLast();
    }
    peaks.add(new Peak(seconds, allowed));
    while (peaks.getFirst().seconds < seconds - waitSeconds) {
      peaks.removeFirst();
    }
    double peak = peaks.getFirst().value;
    level =
        level <= peak
            ? peak
            : peak + (level - peak) * Math.exp((lastSeconds - seconds) / lagSeconds);
    lastSeconds = seconds;
    return level;
  }
}
