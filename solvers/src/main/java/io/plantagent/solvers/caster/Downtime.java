package io.plantagent.solvers.caster;

/** A span in which no stay may be on a machine, in minutes. */
public record Downtime(Machine machine, double from, double until) {
  public Downtime {
    if (!(from < until && Double.isFinite(from) && Double.isFinite(until))) {
      throw new IllegalArgumentException("a stop must end after it begins");
    }
  }

  /** A stay may end as the stop begins, and start as it ends. */
  public boolean overlaps(Machine other, double start, double end) {
    return machine.equals(other) && start < until && end > from;
  }
}
