package io.plantagent.solvers.caster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How each sequence can be fed in an empty shop. Since nothing is due by a fixed time, sequences
 * that can each be fed alone can all be fed, one after another.
 */
final class Feed {
  private final Work work;

  /** By sequence, caster option, heat and step; null where feeding in order fails. */
  private final int[][] @Nullable [][] routings;

  /** For a sequence that cannot be fed in order: the plan that a full search found for it alone. */
  private final Map<Integer, Plan> awkward = new HashMap<>();

  Feed(Work work) {
    this.work = work;
    routings = new int[work.sequences.length][][][];
    Frontier frontier = new Frontier(work);
    for (Sequence sequence : work.sequences) {
      int[] @Nullable [][] byOption = new int[sequence.offsets.length][][];
      for (int option = 0; option < byOption.length; option++) {
        byOption[option] =
            inOrder(frontier.reset(new long[work.machines.size()]), sequence, option);
      }
      routings[sequence.pouring.sequence] = byOption;
    }
  }

  private static int @Nullable [][] inOrder(Frontier frontier, Sequence sequence, int option) {
    int[][] routing = new int[sequence.heats()][];
    for (int heat = 0; heat < routing.length; heat++) {
      if (!frontier.add(sequence, option, heat, null)) {
        return null;
      }
      routing[heat] = Arrays.copyOf(frontier.taken, sequence.routes[heat].length);
    }
    return routing;
  }

  /** Machines on which a sequence's heats, taken in order, keep a caster pouring; or null. */
  int @Nullable [][] routing(Sequence sequence, int option) {
    return routings[sequence.pouring.sequence][option];
  }

  boolean isPlain(Sequence sequence) {
    return Arrays.stream(routings[sequence.pouring.sequence]).anyMatch(Objects::nonNull);
  }

  /** The plain sequences that a plan lacks. */
  Sequence[] plainBeyond(Plan base) {
    return Arrays.stream(work.sequences)
        .filter(sequence -> !base.has(sequence) && isPlain(sequence))
        .toArray(Sequence[]::new);
  }

  void remember(Sequence sequence, Plan alone) {
    awkward.put(sequence.pouring.sequence, alone);
  }

  /** A whole plan: the base, then the turns, then whatever awkward sequences are left. */
  Plan complete(Plan base, List<Turn> turns) {
    Draft draft = new Draft(base);
    Frontier frontier = new Frontier(work).reset(base.ready(work));
    for (Turn turn : turns) {
      if (!turn.addTo(frontier)) {
        throw new IllegalStateException("an order of heats no longer fits");
      }
      Task[] route = turn.sequence().routes[turn.heat()];
      for (int step = 0; step < route.length; step++) {
        draft.append(route[step], frontier.taken[step]);
      }
      if (turn.heat() == 0) {
        draft.append(turn.sequence().pouring, turn.option());
      }
    }
    for (Sequence sequence : work.sequences) {
      if (draft.options[sequence.pouring.id] == Plan.UNPLACED) {
        Plan alone = requireNonNull(awkward.get(sequence.pouring.sequence));
        int first = sequence.firstTask();
        for (int[] queue : alone.queues) {
          for (int task : queue) {
            draft.append(work.tasks[first + task], alone.options[task]);
          }
        }
      }
    }
    return Board.timed(work, draft.plan());
  }

  /** A plan's queues as they grow. Its starts only rank the tasks, until it is timed. */
  private static final class Draft {
    private final int[] options;
    private final long[] starts;
    private final List<IntStream.Builder> queues = new ArrayList<>();
    private long clock;

    Draft(Plan base) {
      options = base.options.clone();
      starts = base.starts.clone();
      clock = base.makespan;
      for (int[] queue : base.queues) {
        IntStream.Builder tasks = IntStream.builder();
        Arrays.stream(queue).forEach(tasks);
        queues.add(tasks);
      }
    }

    void append(Task task, int option) {
      clock += Ticks.A_MINUTE;
      options[task.id] = option;
      starts[task.id] = clock;
      queues.get(task.machines[option]).add(task.id);
    }

    Plan plan() {
      return new Plan(
          options,
          starts,
          queues.stream().map(tasks -> tasks.build().toArray()).toArray(int[][]::new),
          0);
    }
  }
}
