package io.plantagent.solvers.caster;

/**
 * One search's brief.
 *
 * @param base the part of the plan that is under way, which weaving leaves alone
 * @param start a whole plan to beat
 */
record Assignment(Work work, Feed feed, Goal goal, Plan base, Plan start) {

  /** A plan at the times that suit the goal. */
  Plan finish(Plan plan) {
    return finish(work, goal, plan);
  }

  static Plan finish(Work work, Goal goal, Plan plan) {
    if (goal == Goal.SHORTEST) {
      return plan;
    }
    Board board = new Board(work);
    board.load(plan);
    return goal.finish(board);
  }

  /** The first, unless the second is better. */
  Plan better(Plan first, Plan second) {
    return goal.cost(second) < goal.cost(first) ? second : first;
  }
}
