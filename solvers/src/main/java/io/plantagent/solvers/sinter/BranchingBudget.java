package io.plantagent.solvers.sinter;

/** How much one branch and bound may do, in linear programmes times materials. */
enum BranchingBudget {
  /** For the cheapest blend. */
  ANSWER(4_000_000),
  /** For each point of the front, and each question about the limits. */
  ASIDE(60_000);

  private final long work;

  BranchingBudget(long work) {
    this.work = work;
  }

  long programmes(int materials) {
    return work / materials;
  }

  /** A search aside may do more for as long as the whole answer has done little. */
  long programmes(int materials, long solved) {
    return Math.max(
        programmes(materials),
        Math.min(8 * programmes(materials), ANSWER.programmes(materials) / 2 - solved));
  }
}
