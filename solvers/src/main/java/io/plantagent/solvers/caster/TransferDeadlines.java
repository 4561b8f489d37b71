package io.plantagent.solvers.caster;

import java.util.ArrayList;
import java.util.List;

/**
 * The heats that have begun, each with the time by which it should be on its next machine. Once a
 * plan may overrun that, this keeps the overrun short.
 */
final class TransferDeadlines {
  /** {@code task} is the heat's next; for a pouring, {@code place} says which heat it is. */
  private record Ladle(SchedulingTask task, int place, long due) {}

  private final SchedulingProblem problem;
  private final List<Ladle> ladles = new ArrayList<>();

  TransferDeadlines(SchedulingProblem problem, Floor floor) {
    this.problem = problem;
    for (PouringSequence sequence : problem.sequences) {
      for (int place = 0; place < sequence.heats(); place++) {
        Heat heat = sequence.portion.cast().heats().get(place);
        Whereabouts at = floor.begun().get(heat.name());
        if (at != null) {
          note(sequence, place, at, at.end(heat), floor.leeway().tolerance());
        }
      }
    }
  }

  private void note(
      PouringSequence sequence, int place, Whereabouts at, double done, double tolerance) {
    SchedulingTask[] route = sequence.routes[place];
    boolean on = at.state() == Whereabouts.State.ON;
    Stage stage = problem.shop.stages().get(at.machine().stage());
    // A heat lifted off a stopped machine has no limit of its own, and is due at once.
    long allowed =
        at.state() == Whereabouts.State.CUT_SHORT
            ? 0
            : Microseconds.of(stage.transfer() + stage.maxWait());
    long due = Microseconds.of(done + tolerance) + allowed + (on ? route[0].link.hold() : 0);
    int step = on ? 1 : 0;
    if (Microseconds.isLimit(due)) {
      ladles.add(new Ladle(step < route.length ? route[step] : sequence.pouring, place, due));
    }
  }

  /** In microseconds, over all the heats. */
  long overrun(TaskSchedule taskSchedule) {
    long total = 0;
    for (Ladle ladle : ladles) {
      total +=
          Math.max(
              0, taskSchedule.starts[ladle.task.id] - latestStart(ladle, taskSchedule.options));
    }
    return total;
  }

  /** Keeps later changes of time from adding to any overrun. */
  void hurry(WorkingSchedule schedule) {
    for (Ladle ladle : ladles) {
      int task = ladle.task.id;
      schedule.network.notAfter(
          task, Math.max(schedule.network.early[task], latestStart(ladle, schedule.options)));
    }
  }

  private long latestStart(Ladle ladle, int[] options) {
    SchedulingTask task = ladle.task;
    return ladle.due
        - (task.isPouring()
            ? problem.sequences[task.sequence].offsets[options[task.id]][ladle.place]
            : 0);
  }
}
