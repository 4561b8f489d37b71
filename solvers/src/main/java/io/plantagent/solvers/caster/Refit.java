package io.plantagent.solvers.caster;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Fits the casts that are under way onto a board, as the plan in force has them if it can. */
final class Refit {
  private static final int TRIES = 6;
  private static final int FAILURES = 300;
  private static final int FEW_FAILURES = 30;

  final Work work;
  final Board board;
  final Steadiness goal;
  private final Meter meter;

  Refit(Work work, Floor floor, Meter meter) {
    this.work = work;
    this.meter = meter;
    board = new Board(work);
    goal = new Steadiness(work, floor);
  }

  /** Places the first {@code count} sequences together, on an empty board. */
  boolean placeTogether(int count) {
    return board.load(Plan.empty(work)) && place(tasksOf(0, count).toArray(), TRIES, FAILURES);
  }

  /** The same if they fit much as the plan in force has them, with hardly any search. */
  boolean placeAsTheyCome(int count) {
    return board.load(Plan.empty(work)) && place(tasksOf(0, count).toArray(), 1, FEW_FAILURES);
  }

  /**
   * The same a cast at a time, which is an easier search. Once heats may wait for as long as need
   * be, it loses nothing, since only the first {@code pouring} have a time to keep.
   */
  boolean placeInTurn(int pouring, int count) {
    IntPredicate fixed = task -> Ticks.isLimit(work.tasks[task].last);
    return board.load(Plan.empty(work))
        && place(
            tasksOf(0, count)
                .filter(task -> fixed.test(task) || work.tasks[task].sequence < pouring)
                .toArray(),
            TRIES,
            FAILURES)
        && IntStream.range(pouring, count)
            .allMatch(
                sequence ->
                    place(
                        work.sequences[sequence].tasks().filter(fixed.negate()).toArray(),
                        10 * TRIES,
                        FAILURES));
  }

  /**
   * Sets out plans for the first sequences one after another, with no search. This too needs heats
   * that may wait: then only those on a machine have a time to keep, and they go first.
   */
  boolean placeInSeries(List<Plan> parts) {
    Plan whole = Plan.empty(work);
    List<Deque<Integer>> queues =
        work.machines.stream().<Deque<Integer>>map(any -> new ArrayDeque<>()).toList();
    int first = 0;
    long delay = 0;
    for (Plan part : parts) {
      for (int machine = 0; machine < queues.size(); machine++) {
        for (int own : part.queues[machine]) {
          Task task = work.tasks[first + own];
          whole.options[task.id] = part.options[own];
          whole.starts[task.id] = part.starts[own] + delay;
          if (!task.isPouring() && Ticks.isLimit(task.last)) {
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
    return board.load(whole);
  }

  /** Adds the other casts of the plan in force, but for any that no longer fit it easily. */
  void placePlanned(Meter allowance) {
    for (Sequence sequence : goal.planned()) {
      if (board.options[sequence.pouring.id] == Plan.UNPLACED) {
        place(sequence.tasks().toArray(), 1, FAILURES, allowance);
      }
    }
  }

  private IntStream tasksOf(int from, int to) {
    return IntStream.range(from, to).flatMap(sequence -> work.sequences[sequence].tasks());
  }

  private boolean place(int[] tasks, int tries, int failures) {
    return place(tasks, tries, failures, meter);
  }

  private boolean place(int[] tasks, int tries, int failures, Meter allowance) {
    SplittableRandom random = new SplittableRandom(meter.seed());
    Insertion insertion = new Insertion(board, () -> allowance.spend(1));
    Insertion.Result result = insertion.place(tasks, goal.taste(board).orElseThrow(), failures);
    for (int i = 1; i < tries && result == Insertion.Result.GAVE_UP; i++) {
      Shuffles.shuffle(tasks, random);
      double noise = 2.0 * work.beat * random.nextDouble();
      result =
          insertion.place(
              tasks,
              (task, option, place, start, slack) ->
                  start
                      + task.times[option]
                      - Math.min(slack, work.beat)
                      + noise * random.nextDouble(),
              failures);
    }
    return result == Insertion.Result.PLACED;
  }
}
