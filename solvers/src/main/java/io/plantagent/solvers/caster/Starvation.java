package io.plantagent.solvers.caster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Decides whether one cast can be poured unbroken with the shop to itself, and if not, why. */
final class Starvation {
  private static final long FAILURES = 100_000;
  private static final long FIRST_FAILURES = 500;

  /** So far out that nothing upstream is pressed by minute 0. */
  private static final long POURED_AT = Ticks.NEVER / 8;

  /** What was found. */
  sealed interface Verdict {}

  record Fed(Plan plan) implements Verdict {}

  /** Proved. */
  record Starved(int stage) implements Verdict {}

  record Undecided() implements Verdict {}

  private final Work alone;
  private final Sequence sequence;
  private final Meter meter;

  /** {@code alone} has the one sequence. */
  Starvation(Work alone, Meter meter) {
    this.alone = alone;
    this.sequence = alone.sequences[0];
    this.meter = meter;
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
    Board board = new Board(alone);
    Insertion.Result whole = Insertion.Result.GAVE_UP;
    SplittableRandom random = new SplittableRandom(meter.seed());
    for (long failures = FIRST_FAILURES;
        failures <= FAILURES && whole == Insertion.Result.GAVE_UP;
        failures += failures / 2) {
      whole = search(board, casters, stage -> true, failures, random);
    }
    if (whole == Insertion.Result.PLACED) {
      return new Fed(board.plan());
    }
    for (int stage = 0; stage < stages; stage++) {
      int only = stage;
      if (search(board, casters, other -> other == only, FAILURES, random)
          == Insertion.Result.IMPOSSIBLE) {
        return new Starved(stage);
      }
    }
    if (whole == Insertion.Result.GAVE_UP) {
      return new Undecided();
    }
    // No stage fails alone, so name the one that tips it, going back from the caster.
    for (int stage = stages - 1; stage > 0; stage--) {
      int first = stage;
      if (search(board, casters, other -> other >= first, FAILURES, random)
          == Insertion.Result.IMPOSSIBLE) {
        return new Starved(stage);
      }
    }
    return new Starved(Arrays.stream(alone.tasks).mapToInt(task -> task.stage).min().orElseThrow());
  }

  /** Places the tasks of some stages, as if the others had machines to spare. */
  private Insertion.Result search(
      Board board, int[] casters, IntPredicate stages, long failures, SplittableRandom random) {
    int[] tasks =
        IntStream.range(0, sequence.pouring.id)
            .filter(task -> stages.test(alone.tasks[task].stage))
            .toArray();
    Insertion.Taste roomiest =
        (task, option, place, start, slack) ->
            random.nextDouble() * alone.beat / 2
                - Math.min(slack, 4 * alone.beat)
                - (double) place / 2;
    Insertion.Result all = Insertion.Result.IMPOSSIBLE;
    for (int option : casters) {
      anchor(board, option);
      Insertion.Result result =
          new Insertion(board, () -> meter.spend(1)).place(tasks, roomiest, failures);
      if (result == Insertion.Result.PLACED) {
        return result;
      }
      all = result == Insertion.Result.GAVE_UP ? result : all;
    }
    return all;
  }

  private void anchor(Board board, int option) {
    board.load(Plan.empty(alone));
    board.place(sequence.pouring, option, 0);
    board.network.notBefore(sequence.pouring.id, POURED_AT);
    board.network.notAfter(sequence.pouring.id, POURED_AT);
  }

  /** A stage that has more to do in some span than its machines have time for; or -1. */
  private int overloadedStage(int option) {
    Board board = new Board(alone);
    anchor(board, option);
    long[] early = board.network.early;
    for (int stage = 0; stage < alone.shop.casterStage(); stage++) {
      int here = stage;
      List<Task> tasks =
          Arrays.stream(alone.tasks)
              .filter(task -> task.stage == here)
              .sorted(Comparator.comparingLong(task -> doneBy(board, task)))
              .toList();
      for (Task first : tasks) {
        BitSet machines = new BitSet();
        long load = 0;
        for (Task task : tasks) {
          if (early[task.id] >= early[first.id]) {
            Arrays.stream(task.machines).forEach(machines::set);
            load += task.shortest;
            if (load / machines.cardinality() > doneBy(board, task) - early[first.id]) {
              return stage;
            }
          }
        }
      }
    }
    return -1;
  }

  private static long doneBy(Board board, Task task) {
    return board.network.late[task.id] + task.shortest;
  }
}
