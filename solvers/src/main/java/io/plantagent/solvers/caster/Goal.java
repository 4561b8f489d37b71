package io.plantagent.solvers.caster;

import java.util.Optional;

/** What makes one plan better than another. */
interface Goal {
  Goal SHORTEST = plan -> plan.makespan;

  /** In ticks; never under the makespan. */
  long cost(Plan plan);

  /** The board's whole plan, at the times that suit this goal. */
  default Plan finish(Board board) {
    return board.plan();
  }

  /** Where this goal would rather have tasks put, if it cares. */
  default Optional<Insertion.Taste> taste(Board board) {
    return Optional.empty();
  }
}
