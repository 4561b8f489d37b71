package io.plantagent.solvers.sinter;

/** How a search chooses its feeders. Both rules prove the same optimum. */
enum BranchingRule {
  /** By the shares alone. Decisions were recorded with it, so it must not change by a bit. */
  BY_SHARE,
  /** By pseudo-costs, with tightened shares. It is much quicker on a large yard. */
  LEARNED
}
