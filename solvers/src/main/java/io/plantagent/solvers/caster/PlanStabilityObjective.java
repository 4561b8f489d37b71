package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The objective of a running shop: a short plan, less what it costs to depart from the one in
 * force.
 */
final class PlanStabilityObjective implements ScheduleObjective {
  private static final long UNPLANNED = Microseconds.NEVER / 8;

  /** A start that moves this far is as much of a change as another machine. */
  private static final long FAR = 60 * Microseconds.A_MINUTE;

  /** A minute that steel waits too long counts as this many of makespan. */
  private static final int OVERRUN_COST = 5;

  /** With more, limiting one cast at a time takes time and memory that grow as their square. */
  private static final int MANY_TASKS = 1500;

  private final SchedulingProblem problem;
  private final TransferDeadlines deadlines;
  private final long changeCost;

  /** By task, in the plan in force. */
  private final int[] machines;

  private final long[] starts;
  private final int[] inOrder;

  PlanStabilityObjective(SchedulingProblem problem, Floor floor) {
    this.problem = problem;
    deadlines = new TransferDeadlines(problem, floor);
    changeCost = Microseconds.of(floor.leeway().changeCost());
    Map<HeatAtStage, Stay> planned = new HashMap<>();
    floor
        .plan()
        .forEach(stay -> planned.put(new HeatAtStage(stay.heat(), stay.machine().stage()), stay));
    machines = new int[problem.tasks.length];
    starts = new long[problem.tasks.length];
    for (SchedulingTask task : problem.tasks) {
      Stay stay =
          planned.get(
              new HeatAtStage(
                  problem.sequences[task.sequence].portion.cast().heats().get(task.place).name(),
                  task.stage));
      machines[task.id] = stay == null ? -1 : problem.machines.indexOf(stay.machine());
      starts[task.id] = stay == null ? UNPLANNED : Microseconds.of(stay.start());
    }
    inOrder = new TaskSchedule(machines, starts, new int[0][], 0).inOrder();
  }

  private record HeatAtStage(String heat, int stage) {}

  /** The sequences that the plan in force has, by their start. */
  List<PouringSequence> planned() {
    return Arrays.stream(inOrder)
        .filter(task -> problem.tasks[task].isPouring() && machines[task] >= 0)
        .mapToObj(task -> problem.sequences[problem.tasks[task].sequence])
        .toList();
  }

  @Override
  public long cost(TaskSchedule taskSchedule) {
    double moved = 0;
    for (PouringSequence sequence : problem.sequences) {
      double pouring = change(taskSchedule, sequence.pouring);
      for (SchedulingTask[] route : sequence.routes) {
        double most = pouring;
        double all = pouring;
        for (SchedulingTask stay : route) {
          double change = change(taskSchedule, stay);
          most = Math.max(most, change);
          all += change;
        }
        // A heat counts by its greatest change, but each further one still costs something.
        moved += (most + all / (route.length + 1)) / 2;
      }
    }
    return taskSchedule.cost
        + OVERRUN_COST * deadlines.overrun(taskSchedule)
        + Math.round(moved * changeCost);
  }

  private double change(TaskSchedule taskSchedule, SchedulingTask task) {
    if (machines[task.id] < 0) {
      return 0;
    }
    double shift = (double) Math.abs(taskSchedule.starts[task.id] - starts[task.id]);
    return (task.machines[taskSchedule.options[task.id]] == machines[task.id] ? 0 : 1)
        + shift / (shift + FAR);
  }

  /** Nothing starts before its planned time, unless that would lengthen the plan. */
  @Override
  public TaskSchedule finish(WorkingSchedule schedule) {
    long makespan = schedule.makespan();
    TemporalConstraintNetwork network = schedule.network;
    if (problem.tasks.length > MANY_TASKS) {
      schedule.endBy(makespan);
    }
    for (PouringSequence sequence : problem.sequences) {
      network.notAfter(sequence.pouring.id, makespan - schedule.time(sequence.pouring.id));
    }
    deadlines.hurry(schedule);
    schedule.keepTimetable();
    for (int rank = inOrder.length - 1; rank >= 0; rank--) {
      int task = inOrder[rank];
      if (machines[task] >= 0) {
        network.notBefore(task, Math.min(starts[task], network.late[task]));
      }
    }
    return schedule.plan();
  }

  /** The planned machine, and the planned order on it; for a new task, the earliest start. */
  @Override
  public Optional<TaskInserter.Preference> preference(WorkingSchedule schedule) {
    return Optional.of(
        (task, option, place, start, slack) -> {
          int machine = task.machines[option];
          if (machines[task.id] < 0) {
            return start;
          }
          int[] queue = schedule.queues[machine];
          double disorder = place == 0 ? 0 : ahead(queue[place - 1], task.id);
          disorder += place == schedule.lengths[machine] ? 0 : ahead(task.id, queue[place]);
          return disorder + (machine == machines[task.id] ? 0 : problem.meanPouringTime);
        });
  }

  /** How far one task was planned after another that it is now to precede. */
  private long ahead(int first, int second) {
    return machines[first] < 0 || machines[second] < 0
        ? 0
        : Math.max(0, starts[first] - starts[second]);
  }
}
