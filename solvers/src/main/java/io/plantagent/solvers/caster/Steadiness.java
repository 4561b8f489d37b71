package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The goal of a running shop: a short plan, less what it costs to depart from the one in force. */
final class Steadiness implements Goal {
  private static final long UNPLANNED = Ticks.NEVER / 8;

  /** A start that moves this far is as much of a change as another machine. */
  private static final long FAR = 60 * Ticks.A_MINUTE;

  /** A minute that steel waits too long counts as this many of makespan. */
  private static final int OVERRUN_COST = 5;

  /** With more, limiting one cast at a time takes time and memory that grow as their square. */
  private static final int MANY_TASKS = 1500;

  private final Work work;
  private final Cooling cooling;
  private final long changeCost;

  /** By task, in the plan in force. */
  private final int[] machines;

  private final long[] starts;
  private final int[] inOrder;

  Steadiness(Work work, Floor floor) {
    this.work = work;
    cooling = new Cooling(work, floor);
    changeCost = Ticks.of(floor.leeway().changeCost());
    Map<Visit, Stay> planned = new HashMap<>();
    floor.plan().forEach(stay -> planned.put(new Visit(stay.heat(), stay.machine().stage()), stay));
    machines = new int[work.tasks.length];
    starts = new long[work.tasks.length];
    for (Task task : work.tasks) {
      Stay stay =
          planned.get(
              new Visit(
                  work.sequences[task.sequence].portion.cast().heats().get(task.place).name(),
                  task.stage));
      machines[task.id] = stay == null ? -1 : work.machines.indexOf(stay.machine());
      starts[task.id] = stay == null ? UNPLANNED : Ticks.of(stay.start());
    }
    inOrder = new Plan(machines, starts, new int[0][], 0).inOrder();
  }

  private record Visit(String heat, int stage) {}

  /** The sequences that the plan in force has, by their start. */
  List<Sequence> planned() {
    return Arrays.stream(inOrder)
        .filter(task -> work.tasks[task].isPouring() && machines[task] >= 0)
        .mapToObj(task -> work.sequences[work.tasks[task].sequence])
        .toList();
  }

  @Override
  public long cost(Plan plan) {
    double moved = 0;
    for (Sequence sequence : work.sequences) {
      double pouring = change(plan, sequence.pouring);
      for (Task[] route : sequence.routes) {
        double most = pouring;
        double all = pouring;
        for (Task stay : route) {
          double change = change(plan, stay);
          most = Math.max(most, change);
          all += change;
        }
        // A heat counts by its greatest change, but each further one still costs something.
        moved += (most + all / (route.length + 1)) / 2;
      }
    }
    return plan.makespan + OVERRUN_COST * cooling.overrun(plan) + Math.round(moved * changeCost);
  }

  private double change(Plan plan, Task task) {
    if (machines[task.id] < 0) {
      return 0;
    }
    double shift = (double) Math.abs(plan.starts[task.id] - starts[task.id]);
    return (task.machines[plan.options[task.id]] == machines[task.id] ? 0 : 1)
        + shift / (shift + FAR);
  }

  /** Nothing starts before its planned time, unless that would lengthen the plan. */
  @Override
  public Plan finish(Board board) {
    long makespan = board.makespan();
    Network network = board.network;
    if (work.tasks.length > MANY_TASKS) {
      board.endBy(makespan);
    }
    for (Sequence sequence : work.sequences) {
      network.notAfter(sequence.pouring.id, makespan - board.time(sequence.pouring.id));
    }
    cooling.hurry(board);
    for (int rank = inOrder.length - 1; rank >= 0; rank--) {
      int task = inOrder[rank];
      if (machines[task] >= 0) {
        network.notBefore(task, Math.min(starts[task], network.late[task]));
      }
    }
    return board.plan();
  }

  /** The planned machine, and the planned order on it; for a new task, the earliest start. */
  @Override
  public Optional<Insertion.Taste> taste(Board board) {
    return Optional.of(
        (task, option, place, start, slack) -> {
          int machine = task.machines[option];
          if (machines[task.id] < 0) {
            return start;
          }
          int[] queue = board.queues[machine];
          double disorder = place == 0 ? 0 : ahead(queue[place - 1], task.id);
          disorder += place == board.lengths[machine] ? 0 : ahead(task.id, queue[place]);
          return disorder + (machine == machines[task.id] ? 0 : work.beat);
        });
  }

  /** How far one task was planned after another that it is now to precede. */
  private long ahead(int first, int second) {
    return machines[first] < 0 || machines[second] < 0
        ? 0
        : Math.max(0, starts[first] - starts[second]);
  }
}
