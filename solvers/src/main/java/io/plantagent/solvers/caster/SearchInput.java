package io.plantagent.solvers.caster;

/**
 * What one search starts from.
 *
 * @param base the part of the plan that is under way, which the beam search leaves alone
 * @param start a whole plan to beat
 */
record SearchInput(
    SchedulingProblem problem,
    SequenceFeedPlans feed,
    ScheduleObjective objective,
    TaskSchedule base,
    TaskSchedule start) {

  /** A plan at the times that suit the objective. */
  TaskSchedule finish(TaskSchedule taskSchedule) {
    return finish(problem, objective, taskSchedule);
  }

  static TaskSchedule finish(
      SchedulingProblem problem, ScheduleObjective objective, TaskSchedule taskSchedule) {
    if (objective == ScheduleObjective.SHORTEST) {
      return taskSchedule;
    }
    WorkingSchedule schedule = new WorkingSchedule(problem);
    schedule.load(taskSchedule);
    return objective.finish(schedule);
  }

  /** The first, unless the second is better. */
  TaskSchedule better(TaskSchedule first, TaskSchedule second) {
    return objective.cost(second) < objective.cost(first) ? second : first;
  }
}
