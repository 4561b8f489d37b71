package io.plantagent.solvers.caster;

/** A search that can be left off and taken up again, so that two can run side by side. */
interface ResumableSearch {

  /** Does a little more, and returns the evaluations that it counts for: at least one. */
  long step();

  TaskSchedule best();

  /** Whether it has proved that no plan is shorter than its best. */
  default boolean isProved() {
    return false;
  }

  /** Takes in the best plan of either search. */
  default void receiveBest(TaskSchedule taskSchedule) {}
}
