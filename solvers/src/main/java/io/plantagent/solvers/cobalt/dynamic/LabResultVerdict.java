package io.plantagent.solvers.cobalt.dynamic;

/** What became of a laboratory result, and what the estimate was at its sampling time. */
public record LabResultVerdict(Treatment treatment, double result, double expected) {

  public boolean isBelieved() {
    return treatment == Treatment.ACCEPTED || treatment == Treatment.SHIFT;
  }

  /** Whether it was believed. */
  public enum Treatment {
    ACCEPTED,
    /** Too far from the estimate to believe alone. */
    REJECTED,
    /** Far from the estimate, as those before it were: the plant has changed. */
    SHIFT,
    /** Sampled while the train was stopped or out of sight. */
    UNSEEN
  }
}
