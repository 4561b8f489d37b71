package io.plantagent.solvers.caster;

import java.util.SplittableRandom;

/**
 * Takes a few tasks out of a plan and searches for another way to put them back. It knows every
 * rule, so heats may overtake each other and change machines. Worse plans are accepted as in
 * annealing, by drawing the longest acceptable makespan first and using it as a deadline.
 */
final class RuinAndRecreateSearch {
  private static final int FAILURES = 30;

  // These are in mean pouring times, but for the time weight: slack given up for each microsecond
  // of processing saved.
  private static final double HOT = 0.08;
  private static final double COLD = 0.01;
  private static final double MOST_NOISE = 0.3;
  private static final double MOST_TIME_WEIGHT = 6;

  private final SchedulingProblem problem;
  private final ScheduleObjective objective;
  private final SplittableRandom random;
  private final WorkingSchedule schedule;
  private final TaskInserter inserter;
  private final TaskRemovalChooser removalChooser;
  private TaskSchedule current;
  private int[] inOrder;
  private long cost;
  private TaskSchedule best;
  private long bestCost;
  private long spent;
  private long length;

  RuinAndRecreateSearch(
      SchedulingProblem problem,
      ScheduleObjective objective,
      TaskSchedule start,
      SplittableRandom random) {
    this.problem = problem;
    this.objective = objective;
    this.random = random;
    schedule = new WorkingSchedule(problem);
    inserter = new TaskInserter(schedule, () -> true);
    removalChooser = new TaskRemovalChooser(problem, random);
    current = start;
    inOrder = start.inOrder();
    best = start;
    cost = objective.cost(start);
    bestCost = cost;
  }

  /** Starts to cool from a plan, over so many evaluations. */
  void restart(TaskSchedule start, long evaluations) {
    accept(start, objective.cost(start));
    spent = 0;
    length = evaluations;
  }

  boolean isCold() {
    return spent >= length;
  }

  /** Tries one change, and returns the evaluations that it counts for. */
  long step() {
    long before = inserter.evaluations();
    double temperature =
        problem.meanPouringTime * HOT * Math.pow(COLD / HOT, Math.min(1, (double) spent / length));
    long allowed = cost - Math.round(temperature * Math.log(1 - random.nextDouble()));
    int[] freed = removalChooser.choose(inOrder);
    TaskInserter.Preference preference =
        objective
            .preference(schedule)
            .filter(any -> random.nextBoolean())
            .orElseGet(this::preferShortTimes);
    if (schedule.load(current, inOrder, freed, allowed)
        && inserter.place(freed, preference, FAILURES) == TaskInserter.Result.PLACED) {
      TaskSchedule taskSchedule = objective.finish(schedule);
      long planCost = objective.cost(taskSchedule);
      if (planCost <= allowed) {
        accept(taskSchedule, planCost);
      }
    }
    long evaluations = 1 + inserter.evaluations() - before;
    spent += evaluations;
    return evaluations;
  }

  TaskSchedule best() {
    return best;
  }

  /** Quick machines and roomy openings first, give or take. */
  private TaskInserter.Preference preferShortTimes() {
    double timeWeight = MOST_TIME_WEIGHT * random.nextDouble();
    double noise = MOST_NOISE * random.nextDouble() * problem.meanPouringTime;
    return (task, option, place, start, slack) ->
        (task.isPouring() ? 0 : timeWeight * task.times[option])
            - Math.min(slack, problem.meanPouringTime)
            + noise * random.nextDouble();
  }

  private void accept(TaskSchedule taskSchedule, long planCost) {
    current = taskSchedule;
    inOrder = taskSchedule.inOrder();
    cost = planCost;
    if (cost < bestCost) {
      best = taskSchedule;
      bestCost = cost;
    }
  }

  long bestCost() {
    return bestCost;
  }
}
