package io.plantagent.solvers.caster;

import java.util.Arrays;

/**
 * A plan being worked on. Tasks are put into machines' queues and taken out again, last first, and
 * the network says what times that leaves. A task not yet placed counts with whichever of its times
 * is the least demanding.
 */
final class WorkingSchedule {
  final SchedulingProblem problem;
  final TemporalConstraintNetwork network;
  final int[] options;
  final int[][] queues;
  final int[] lengths;

  private long deadline;

  /** While a plan is loaded, rules are only noted, to be settled together. */
  private boolean loading;

  WorkingSchedule(SchedulingProblem problem) {
    this.problem = problem;
    network = new TemporalConstraintNetwork(problem.tasks.length);
    options = new int[problem.tasks.length];
    lengths = new int[problem.machines.size()];
    queues = new int[lengths.length][8];
  }

  /** The earliest times for a plan's machines and orders, which must allow some. */
  static TaskSchedule timed(SchedulingProblem problem, TaskSchedule taskSchedule) {
    WorkingSchedule schedule = new WorkingSchedule(problem);
    if (!schedule.load(taskSchedule)) {
      throw new IllegalStateException("a plan's order allows no times");
    }
    return schedule.plan();
  }

  boolean load(TaskSchedule taskSchedule) {
    return load(taskSchedule, taskSchedule.inOrder(), new int[0], Microseconds.NEVER);
  }

  /** Sets out a plan without the {@code freed} tasks; false if that already misses the deadline. */
  boolean load(TaskSchedule taskSchedule, int[] inOrder, int[] freed, long deadline) {
    this.deadline = deadline;
    System.arraycopy(taskSchedule.options, 0, options, 0, options.length);
    for (int task : freed) {
      options[task] = TaskSchedule.UNPLACED;
    }
    network.clear();
    loading = true;
    for (SchedulingTask task : problem.tasks) {
      int option = options[task.id];
      network.early[task.id] = option < 0 ? task.soonest : task.earliest[option];
      network.late[task.id] = latest(task, option);
      if (!task.isPouring()) {
        linkToNext(task);
      }
    }
    for (int machine = 0; machine < lengths.length; machine++) {
      lengths[machine] = 0;
      for (int task : taskSchedule.queues[machine]) {
        if (options[task] != TaskSchedule.UNPLACED) {
          int place = lengths[machine];
          enqueue(machine, place, task);
          follow(machine, place);
        }
      }
    }
    loading = false;
    return network.settle(inOrder) && avoidStops() && limitCost();
  }

  /** The plan as it stands, at its earliest times. */
  TaskSchedule plan() {
    int[][] orders = new int[lengths.length][];
    Arrays.setAll(orders, machine -> Arrays.copyOf(queues[machine], lengths[machine]));
    long makespan = makespan();
    return new TaskSchedule(
        options.clone(),
        network.early.clone(),
        orders,
        makespan,
        makespan + problem.lateness.of(options, network.early));
  }

  long makespan() {
    long makespan = 0;
    for (int caster = problem.firstCaster; caster < lengths.length; caster++) {
      if (lengths[caster] > 0) {
        int last = queues[caster][lengths[caster] - 1];
        makespan = Math.max(makespan, network.early[last] + time(last));
      }
    }
    return makespan;
  }

  /** Has every cast of a whole plan end by then, in one sweep. It cannot be taken back. */
  void endBy(long makespan) {
    for (PouringSequence sequence : problem.sequences) {
      int pouring = sequence.pouring.id;
      network.late[pouring] = Math.min(network.late[pouring], makespan - time(pouring));
    }
    network.settle(plan().inOrder());
  }

  /** A placed task's processing time. */
  long time(int task) {
    return problem.tasks[task].times[options[task]];
  }

  /** The latest start that a task's own limits and the deadline allow. */
  long latest(SchedulingTask task, int option) {
    long own = option < 0 ? task.last : task.latest[option];
    return task.isPouring() && Microseconds.isLimit(deadline)
        ? Math.min(own, deadline - (option < 0 ? task.shortest : task.times[option]))
        : own;
  }

  /** Puts a task in a queue; false if no times fit. Either way {@link #remove} takes it back. */
  boolean place(SchedulingTask task, int option, int place) {
    int machine = task.machines[option];
    options[task.id] = option;
    enqueue(machine, place, task.id);
    return network.notBefore(task.id, task.earliest[option])
        && network.notAfter(task.id, latest(task, option))
        && follow(machine, place)
        && (task.isPouring() ? linkHeats(task) : task.shortest == task.longest || linkToNext(task))
        && follow(machine, place + 1)
        && avoidStops()
        && limitCost();
  }

  /** Moves each stay that meets a stop to after it. Times only rise, so they stay the earliest. */
  private boolean avoidStops() {
    boolean moved = !problem.calendar.isEmpty();
    while (moved) {
      moved = false;
      for (int machine = 0; machine < lengths.length; machine++) {
        for (int place = 0; problem.calendar.stops(machine) && place < lengths[machine]; place++) {
          SchedulingTask task = problem.tasks[queues[machine][place]];
          long start = network.early[task.id];
          long leaves =
              task.link.blocks()
                  ? network.early[task.link.next()] + offset(task, false) - task.link.reach()
                  : start;
          long first = problem.calendar.firstStart(machine, start, time(task.id), leaves);
          if (first > start && !problem.underWay.get(task.id)) {
            if (!network.notBefore(task.id, first)) {
              return false;
            }
            moved = true;
          }
        }
      }
    }
    return true;
  }

  /** With due dates the deadline limits the whole cost, which gives each pouring a latest start. */
  private boolean limitCost() {
    if (problem.lateness.isEmpty() || !Microseconds.isLimit(deadline)) {
      return true;
    }
    long makespan = 0;
    for (PouringSequence sequence : problem.sequences) {
      makespan =
          Math.max(makespan, network.early[sequence.pouring.id] + leastTime(sequence.pouring));
    }
    long spare = deadline - makespan - problem.lateness.of(options, network.early);
    if (spare < 0) {
      return false;
    }
    for (PouringSequence sequence : problem.sequences) {
      SchedulingTask pouring = sequence.pouring;
      network.notAfter(
          pouring.id,
          Math.min(
              makespan + spare - leastTime(pouring),
              problem.lateness.latestStart(
                  pouring.sequence, options[pouring.id], network.early[pouring.id], spare)));
    }
    return true;
  }

  private long leastTime(SchedulingTask task) {
    return options[task.id] < 0 ? task.shortest : time(task.id);
  }

  /** Keeps later changes of time from moving a stay into a stop, or making a heat later. */
  void keepTimetable() {
    for (int machine = 0; machine < lengths.length; machine++) {
      for (int place = 0; problem.calendar.stops(machine) && place < lengths[machine]; place++) {
        SchedulingTask task = problem.tasks[queues[machine][place]];
        long stop = problem.calendar.nextStop(machine, network.early[task.id]);
        if (Microseconds.isLimit(stop) && !problem.underWay.get(task.id)) {
          network.notAfter(task.id, stop - time(task.id));
          if (task.link.blocks()) {
            network.notAfter(task.link.next(), stop + task.link.reach() - offset(task, false));
          }
        }
      }
    }
    for (int index = 0; !problem.lateness.isEmpty() && index < problem.sequences.length; index++) {
      int pouring = problem.sequences[index].pouring.id;
      network.notAfter(
          pouring,
          problem.lateness.latestStart(index, options[pouring], network.early[pouring], 0));
    }
  }

  void remove(SchedulingTask task, int place, long mark) {
    int machine = task.machines[options[task.id]];
    System.arraycopy(
        queues[machine], place + 1, queues[machine], place, --lengths[machine] - place);
    options[task.id] = TaskSchedule.UNPLACED;
    network.backTo(mark);
  }

  private void enqueue(int machine, int place, int task) {
    if (lengths[machine] == queues[machine].length) {
      queues[machine] = Arrays.copyOf(queues[machine], 2 * lengths[machine]);
    }
    System.arraycopy(
        queues[machine], place, queues[machine], place + 1, lengths[machine]++ - place);
    queues[machine][place] = task;
  }

  /** The task at a place in a queue starts once the one before it has left. */
  private boolean follow(int machine, int place) {
    if (place == 0 || place == lengths[machine]) {
      return true;
    }
    SchedulingTask before = problem.tasks[queues[machine][place - 1]];
    int after = queues[machine][place];
    return rule(before.id, after, time(before.id) + problem.gapOn(machine))
        && (!before.link.blocks()
            || rule(before.link.next(), after, offset(before, false) - before.link.reach()));
  }

  private boolean linkToNext(SchedulingTask stay) {
    int option = options[stay.id];
    SchedulingTask.Link link = stay.link;
    long least = option < 0 ? stay.shortest : stay.times[option];
    long most = option < 0 ? stay.longest : least;
    return rule(stay.id, link.next(), least + link.lag() - offset(stay, true))
        && (!Microseconds.isLimit(link.slack())
            || rule(link.next(), stay.id, offset(stay, false) - link.slack() - most));
  }

  /** The choice of a caster fixes when each heat is poured. */
  private boolean linkHeats(SchedulingTask pouring) {
    PouringSequence sequence = problem.sequences[pouring.sequence];
    if (Arrays.equals(sequence.leastOffsets, sequence.mostOffsets)) {
      return true;
    }
    for (SchedulingTask[] route : sequence.routes) {
      if (route.length > 0 && !relink(route[route.length - 1])) {
        return false;
      }
    }
    return true;
  }

  private boolean relink(SchedulingTask stay) {
    if (!linkToNext(stay)) {
      return false;
    }
    if (!stay.link.blocks() || options[stay.id] == TaskSchedule.UNPLACED) {
      return true;
    }
    int machine = stay.machines[options[stay.id]];
    int place = 0;
    while (queues[machine][place] != stay.id) {
      place++;
    }
    return follow(machine, place + 1);
  }

  /** How long after its next task's start a heat's own turn comes, at the most or the least. */
  long offset(SchedulingTask stay, boolean most) {
    PouringSequence sequence = problem.sequences[stay.sequence];
    if (stay.link.next() != sequence.pouring.id) {
      return 0;
    }
    int option = options[sequence.pouring.id];
    return (option >= 0
            ? sequence.offsets[option]
            : most ? sequence.mostOffsets : sequence.leastOffsets)
        [stay.place];
  }

  private boolean rule(int from, int to, long length) {
    if (loading) {
      network.tie(from, to, length);
      return true;
    }
    return network.require(from, to, length);
  }
}
