package io.plantagent.agent.trial.referee;

/** How long something has been so without a break. */
final class ConditionTimer {
  private double since = Double.NaN;

  /** In seconds, or -1 if it is not so now. */
  double note(boolean isSo, double now) {
    since = !isSo ? Double.NaN : Double.isNaN(since) ? now : since;
    return length(now);
  }

  double length(double now) {
    return Double.isNaN(since) ? -1 : now - since;
  }
}
