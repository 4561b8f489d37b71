package io.plantagent.solvers.caster;

import java.util.Optional;

/** What makes one plan better than another. */
interface ScheduleObjective {
  ScheduleObjective SHORTEST = taskSchedule -> taskSchedule.cost;

  /** In microseconds; never under the makespan. */
  long cost(TaskSchedule taskSchedule);

  /** The working schedule's whole plan, at the times that suit this objective. */
  default TaskSchedule finish(WorkingSchedule schedule) {
    return schedule.plan();
  }

  /** Where this objective would rather have tasks put, if it cares. */
  default Optional<TaskInserter.Preference> preference(WorkingSchedule schedule) {
    return Optional.empty();
  }
}
