package io.plantagent.solvers.caster;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Fits the casts that are under way into a working schedule, as the plan in force has them if it
 * can.
 */
final class RunningCastPlacer {
  private static final int TRIES = 6;
  private static final int FAILURES = 300;
  private static final int FEW_FAILURES = 30;

  final SchedulingProblem problem;
  final WorkingSchedule schedule;
  final PlanStabilityObjective objective;
  private final EvaluationCounter counter;

  RunningCastPlacer(SchedulingProblem problem, Floor floor, EvaluationCounter counter) {
    this.problem = problem;
    this.counter = counter;
    schedule = new WorkingSchedule(problem);
    objective = new PlanStabilityObjective(problem, floor);
  }

  /** Places the first {@code count} sequences together, in an empty schedule. */
  boolean placeTogether(int count) {
    return schedule.load(TaskSchedule.empty(problem))
        && place(tasksOf(0, count).toArray(), TRIES, FAILURES);
  }

  /** The same if they fit much as the plan in force has them, with hardly any search. */
  boolean placeAsTheyCome(int count) {
    return schedule.load(TaskSchedule.empty(problem))
        && place(tasksOf(0, count).toArray(), 1, FEW_FAILURES);
  }

  /**
   * The same a cast at a time, which is an easier search. Once heats may wait for as long as need
   * be, it loses nothing, since only the first {@code pouring} have a time to keep.
   */
  boolean placeInTurn(int pouring, int count) {
    IntPredicate fixed = task -> Microseconds.isLimit(problem.tasks[task].last);
    return schedule.load(TaskSchedule.empty(problem))
        && place(
            tasksOf(0, count)
                .filter(task -> fixed.test(task) || problem.tasks[task].sequence < pouring)
                .toArray(),
            TRIES,
            FAILURES)
        && IntStream.range(pouring, count)
            .allMatch(
                sequence ->
                    place(
                        problem.sequences[sequence].tasks().filter(fixed.negate()).toArray(),
                        10 * TRIES,
                        FAILURES));
  }

  /**
   * Sets out plans for the first sequences one after another, with no search. This too needs heats
   * that may wait: then only those on a machine have a time to keep, and they go first.
   */
  boolean placeInSeries(List<TaskSchedule> parts) {
    TaskSchedule whole = TaskSchedule.empty(problem);
    List<Deque<Integer>> queues =
        problem.machines.stream().<Deque<Integer>>map(any -> new ArrayDeque<>()).toList();
    int first = 0;
    long delay = 0;
    for (TaskSchedule part : parts) {
      for (int machine = 0; machine < queues.size(); machine++) {
        for (int own : part.queues[machine]) {
          SchedulingTask task = problem.tasks[first + own];
          whole.options[task.id] = part.options[own];
          whole.starts[task.id] = part.starts[own] + delay;
          if (!task.isPouring() && Microseconds.isLimit(task.last)) {
            queues.get(machine).addFirst(task.id);
          } else {
            queues.get(machine).addLast(task.id);
          }
        }
      }
      first += part.options.length;
      delay += part.makespan;
    }
    Arrays.setAll(
        whole.queues, machine -> queues.get(machine).stream().mapToInt(task -> task).toArray());
    return schedule.load(whole);
  }

  /** Adds the other casts of the plan in force, but for any that no longer fit it easily. */
  void placePlanned(EvaluationCounter allowance) {
    for (PouringSequence sequence : objective.planned()) {
      if (schedule.options[sequence.pouring.id] == TaskSchedule.UNPLACED) {
        place(sequence.tasks().toArray(), 1, FAILURES, allowance);
      }
    }
  }

  private IntStream tasksOf(int from, int to) {
    return IntStream.range(from, to).flatMap(sequence -> problem.sequences[sequence].tasks());
  }

  private boolean place(int[] tasks, int tries, int failures) {
    return place(tasks, tries, failures, counter);
  }

  private boolean place(int[] tasks, int tries, int failures, EvaluationCounter allowance) {
    SplittableRandom random = new SplittableRandom(counter.seed());
    TaskInserter inserter = new TaskInserter(schedule, () -> allowance.spend(1));
    TaskInserter.Result result =
        inserter.place(tasks, objective.preference(schedule).orElseThrow(), failures);
    for (int i = 1; i < tries && result == TaskInserter.Result.GAVE_UP; i++) {
      OrderMutations.shuffle(tasks, random);
      double noise = 2.0 * problem.meanPouringTime * random.nextDouble();
      result =
          inserter.place(
              tasks,
              (task, option, place, start, slack) ->
                  start
                      + task.times[option]
                      - Math.min(slack, problem.meanPouringTime)
                      + noise * random.nextDouble(),
              failures);
    }
    return result == TaskInserter.Result.PLACED;
  }
}
