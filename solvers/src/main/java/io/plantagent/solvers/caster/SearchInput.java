package io.plantagent.solvers.caster;

/**
 * One search's brief.
 *
 * @param base the part of the plan that is under way, which weaving leaves alone
 * @param start a whole plan to beat
 */
record SearchInput(
    SchedulingProblem work,
    SequenceFeedPlans feed,
    ScheduleObjective goal,
    TaskSchedule base,
    TaskSchedule start) {

  /** A plan at the times that suit the goal. */
  TaskSchedule finish(TaskSchedule taskSchedule) {
    return finish(work, goal, taskSchedule);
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
    return goal.cost(second) < goal.cost(first) ? second : first;
  }
}
