package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plan in the shop's own words. */
final class StayListBuilder {
  private final SchedulingProblem problem;
  private final Floor floor;
  private final TaskSchedule taskSchedule;

  /** By task: when the next one needs its machine. */
  private final long[] neededAt;

  StayListBuilder(SchedulingProblem problem, Floor floor, TaskSchedule taskSchedule) {
    this.problem = problem;
    this.floor = floor;
    this.taskSchedule = taskSchedule;
    neededAt = new long[problem.tasks.length];
    for (int[] queue : taskSchedule.queues) {
      for (int place = 0; place < queue.length; place++) {
        neededAt[queue[place]] =
            place + 1 < queue.length ? taskSchedule.starts[queue[place + 1]] : Microseconds.NEVER;
      }
    }
  }

  /** In the order book's order, and with every heat that is on a machine now. */
  List<Stay> stays() {
    Map<String, List<Stay>> byHeat = new HashMap<>();
    for (PouringSequence sequence : problem.sequences) {
      Cast cast = sequence.portion.cast();
      for (int place = 0; place < sequence.heats(); place++) {
        byHeat.put(cast.heats().get(place).name(), staysOf(sequence, place));
      }
    }
    List<Stay> stays = new ArrayList<>();
    for (Cast cast : problem.shop.casts()) {
      for (Heat heat : cast.heats()) {
        if (byHeat.containsKey(heat.name())) {
          stays.addAll(byHeat.get(heat.name()));
        } else if (floor.isOnMachine(heat)) {
          Whereabouts at = requireNonNull(floor.begun().get(heat.name()));
          stays.add(new Stay(cast.name(), heat.name(), at.machine(), at.since(), at.end(heat)));
        }
      }
    }
    return stays;
  }

  private List<Stay> staysOf(PouringSequence sequence, int place) {
    List<Stay> stays = new ArrayList<>();
    for (SchedulingTask task : sequence.routes[place]) {
      stays.add(stay(task, place, taskSchedule.starts[task.id], leaves(task)));
    }
    long start = taskSchedule.starts[sequence.pouring.id];
    long[] offsets = sequence.offsets[taskSchedule.options[sequence.pouring.id]];
    stays.add(stay(sequence.pouring, place, start + offsets[place], start + offsets[place + 1]));
    return stays;
  }

  /** As soon as it may; but a heat allowed to wait too long stays on its machine while it can. */
  private long leaves(SchedulingTask task) {
    Stage stage = problem.shop.stages().get(task.stage);
    long done = taskSchedule.starts[task.id] + task.times[taskSchedule.options[task.id]];
    long needed =
        taskSchedule.nextStart(problem, task)
            - Microseconds.of(stage.transfer())
            - Microseconds.of(stage.maxWait());
    long stop =
        problem.calendar.nextStop(
            task.machines[taskSchedule.options[task.id]], taskSchedule.starts[task.id]);
    return Math.max(
        done,
        Math.min(Math.min(needed, stop), Math.min(done + task.link.hold(), neededAt[task.id])));
  }

  private Stay stay(SchedulingTask task, int place, long start, long end) {
    Cast cast = problem.sequences[task.sequence].portion.cast();
    Machine machine = problem.machines.get(task.machines[taskSchedule.options[task.id]]);
    return new Stay(
        cast.name(),
        cast.heats().get(place).name(),
        machine,
        Microseconds.minutes(start),
        Microseconds.minutes(end));
  }

  /** The begun heats that are to wait longer than their stage allows. */
  List<Setback> overruns(List<Stay> stays) {
    List<Setback> overruns = new ArrayList<>();
    for (int i = 0; i < stays.size(); i++) {
      Stay stay = stays.get(i);
      Whereabouts at = floor.begun().get(stay.heat());
      if (at == null || (i > 0 && stays.get(i - 1).heat().equals(stay.heat()))) {
        continue;
      }
      Stage stage = problem.shop.stages().get(at.machine().stage());
      double wait = 0;
      if (at.state() == Whereabouts.State.DONE) {
        wait = stay.start() - at.left() - stage.transfer();
      } else if (at.state() == Whereabouts.State.ON
          && i + 1 < stays.size()
          && stays.get(i + 1).heat().equals(stay.heat())) {
        wait = stays.get(i + 1).start() - stay.end() - stage.transfer();
      }
      if (wait > stage.maxWait() + floor.leeway().tolerance() + Validator.SLIP / 2) {
        overruns.add(
            new Setback(
                Setback.Kind.OVERRUN,
                stay.cast(),
                stay.heat(),
                "Heat "
                    + stay.heat()
                    + " waits "
                    + (long) Math.ceil(wait - stage.maxWait())
                    + " min longer after "
                    + stage.name()
                    + " than is allowed."));
      }
    }
    return overruns;
  }
}
