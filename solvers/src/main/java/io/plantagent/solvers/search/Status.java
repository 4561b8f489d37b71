package io.plantagent.solvers.search;

/** How much a solver can say for its answer. */
public enum Status {
  /** Within every limit, and proved best. */
  OPTIMAL,
  /** Within every limit. */
  FEASIBLE,
  /** Proved: nothing is within every limit. */
  INFEASIBLE,
  /** The data cannot support an answer, or the search found none and proved nothing. */
  REFUSED
}
