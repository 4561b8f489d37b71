package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Decides whether one cast can be poured unbroken with the shop to itself, and if not, why. */
final class UnbrokenCastCheck {
  private static final long FAILURES = 100_000;
  private static final long FIRST_FAILURES = 500;

  /** So far out that nothing upstream is pressed by minute 0. */
  private static final long POURED_AT = Microseconds.NEVER / 8;

  /** What was found. */
  sealed interface Verdict {}

  record Fed(TaskSchedule plan) implements Verdict {}

  /** Proved. */
  record Starved(int stage) implements Verdict {}

  record Undecided() implements Verdict {}

  private final SchedulingProblem alone;
  private final PouringSequence sequence;
  private final EvaluationCounter counter;

  /** {@code alone} has the one sequence. */
  UnbrokenCastCheck(SchedulingProblem alone, EvaluationCounter counter) {
    this.alone = alone;
    this.sequence = alone.sequences[0];
    this.counter = counter;
  }

  Verdict judge() {
    int stages = alone.shop.casterStage();
    int[] overloaded =
        IntStream.range(0, sequence.offsets.length).map(this::overloadedStage).toArray();
    if (Arrays.stream(overloaded).allMatch(stage -> stage >= 0)) {
      return new Starved(overloaded[0]);
    }
    int[] casters =
        IntStream.range(0, overloaded.length).filter(option -> overloaded[option] < 0).toArray();
    WorkingSchedule schedule = new WorkingSchedule(alone);
    TaskInserter.Result whole = TaskInserter.Result.GAVE_UP;
    SplittableRandom random = new SplittableRandom(counter.seed());
    for (long failures = FIRST_FAILURES;
        failures <= FAILURES && whole == TaskInserter.Result.GAVE_UP;
        failures += failures / 2) {
      whole = search(schedule, casters, stage -> true, failures, random);
    }
    if (whole == TaskInserter.Result.PLACED) {
      return new Fed(schedule.plan());
    }
    for (int stage = 0; stage < stages; stage++) {
      int only = stage;
      if (search(schedule, casters, other -> other == only, FAILURES, random)
          == TaskInserter.Result.IMPOSSIBLE) {
        return new Starved(stage);
      }
    }
    if (whole == TaskInserter.Result.GAVE_UP) {
      return new Undecided();
    }
    // No stage fails alone, so name the one that tips it, going back from the caster.
    for (int stage = stages - 1; stage > 0; stage--) {
      int first = stage;
      if (search(schedule, casters, other -> other >= first, FAILURES, random)
          == TaskInserter.Result.IMPOSSIBLE) {
        return new Starved(stage);
      }
    }
    return new Starved(Arrays.stream(alone.tasks).mapToInt(task -> task.stage).min().orElseThrow());
  }

  /** Places the tasks of some stages, as if the others had machines to spare. */
  private TaskInserter.Result search(
      WorkingSchedule schedule,
      int[] casters,
      IntPredicate stages,
      long failures,
      SplittableRandom random) {
    int[] tasks =
        IntStream.range(0, sequence.pouring.id)
            .filter(task -> stages.test(alone.tasks[task].stage))
            .toArray();
    TaskInserter.Preference roomiest =
        (task, option, place, start, slack) ->
            random.nextDouble() * alone.meanPouringTime / 2
                - Math.min(slack, 4 * alone.meanPouringTime)
                - (double) place / 2;
    TaskInserter.Result all = TaskInserter.Result.IMPOSSIBLE;
    for (int option : casters) {
      anchor(schedule, option);
      TaskInserter.Result result =
          new TaskInserter(schedule, () -> counter.spend(1)).place(tasks, roomiest, failures);
      if (result == TaskInserter.Result.PLACED) {
        return result;
      }
      all = result == TaskInserter.Result.GAVE_UP ? result : all;
    }
    return all;
  }

  private void anchor(WorkingSchedule schedule, int option) {
    schedule.load(TaskSchedule.empty(alone));
    schedule.place(sequence.pouring, option, 0);
    schedule.network.notBefore(sequence.pouring.id, POURED_AT);
    schedule.network.notAfter(sequence.pouring.id, POURED_AT);
  }

  /** A stage that has more to do in some span than its machines have time for; or -1. */
  private int overloadedStage(int option) {
    WorkingSchedule schedule = new WorkingSchedule(alone);
    anchor(schedule, option);
    long[] early = schedule.network.early;
    for (int stage = 0; stage < alone.shop.casterStage(); stage++) {
      int here = stage;
      List<SchedulingTask> tasks =
          Arrays.stream(alone.tasks)
              .filter(task -> task.stage == here)
              .sorted(Comparator.comparingLong(task -> doneBy(schedule, task)))
              .toList();
      for (SchedulingTask first : tasks) {
        BitSet machines = new BitSet();
        long load = 0;
        for (SchedulingTask task : tasks) {
          if (early[task.id] >= early[first.id]) {
            Arrays.stream(task.machines).forEach(machines::set);
            load += task.shortest;
            if (load / machines.cardinality() > doneBy(schedule, task) - early[first.id]) {
              return stage;
            }
          }
        }
      }
    }
    return -1;
  }

  private static long doneBy(WorkingSchedule schedule, SchedulingTask task) {
    return schedule.network.late[task.id] + task.shortest;
  }
}
