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
final class SequenceFeedPlans {
  private final SchedulingProblem problem;

  /** By sequence, caster option, heat and step; null where feeding in order fails. */
  private final int[][] @Nullable [][] routings;

  /** For a sequence that cannot be fed in order: the plan that a full search found for it alone. */
  private final Map<Integer, TaskSchedule> awkward = new HashMap<>();

  SequenceFeedPlans(SchedulingProblem problem) {
    this.problem = problem;
    routings = new int[problem.sequences.length][][][];
    QueueEndState queueEndState = new QueueEndState(problem);
    for (PouringSequence sequence : problem.sequences) {
      int[] @Nullable [][] byOption = new int[sequence.offsets.length][][];
      for (int option = 0; option < byOption.length; option++) {
        byOption[option] =
            inOrder(queueEndState.reset(new long[problem.machines.size()]), sequence, option);
      }
      routings[sequence.pouring.sequence] = byOption;
    }
  }

  private static int @Nullable [][] inOrder(
      QueueEndState queueEndState, PouringSequence sequence, int option) {
    int[][] routing = new int[sequence.heats()][];
    for (int heat = 0; heat < routing.length; heat++) {
      if (!queueEndState.add(sequence, option, heat, null)) {
        return null;
      }
      routing[heat] = Arrays.copyOf(queueEndState.taken, sequence.routes[heat].length);
    }
    return routing;
  }

  /** Machines on which a sequence's heats, taken in order, keep a caster pouring; or null. */
  int @Nullable [][] routing(PouringSequence sequence, int option) {
    return routings[sequence.pouring.sequence][option];
  }

  boolean isPlain(PouringSequence sequence) {
    return Arrays.stream(routings[sequence.pouring.sequence]).anyMatch(Objects::nonNull);
  }

  /** The plain sequences that a plan lacks. */
  PouringSequence[] plainBeyond(TaskSchedule base) {
    return Arrays.stream(problem.sequences)
        .filter(sequence -> !base.has(sequence) && isPlain(sequence))
        .toArray(PouringSequence[]::new);
  }

  void remember(PouringSequence sequence, TaskSchedule alone) {
    awkward.put(sequence.pouring.sequence, alone);
  }

  /** A whole plan: the base, then the dispatches, then whatever awkward sequences are left. */
  TaskSchedule complete(TaskSchedule base, List<HeatDispatch> dispatches) {
    Draft draft = new Draft(base);
    QueueEndState queueEndState = new QueueEndState(problem).reset(base.ready(problem));
    for (HeatDispatch heatDispatch : dispatches) {
      if (!heatDispatch.addTo(queueEndState)) {
        throw new IllegalStateException("an order of heats no longer fits");
      }
      SchedulingTask[] route = heatDispatch.sequence().routes[heatDispatch.heat()];
      for (int step = 0; step < route.length; step++) {
        draft.append(route[step], queueEndState.taken[step]);
      }
      if (heatDispatch.heat() == 0) {
        draft.append(heatDispatch.sequence().pouring, heatDispatch.option());
      }
    }
    for (PouringSequence sequence : problem.sequences) {
      if (draft.options[sequence.pouring.id] == TaskSchedule.UNPLACED) {
        TaskSchedule alone = requireNonNull(awkward.get(sequence.pouring.sequence));
        int first = sequence.firstTask();
        for (int[] queue : alone.queues) {
          for (int task : queue) {
            draft.append(problem.tasks[first + task], alone.options[task]);
          }
        }
      }
    }
    return WorkingSchedule.timed(problem, draft.plan());
  }

  /** A plan's queues as they grow. Its starts only rank the tasks, until it is timed. */
  private static final class Draft {
    private final int[] options;
    private final long[] starts;
    private final List<IntStream.Builder> queues = new ArrayList<>();
    private long clock;

    Draft(TaskSchedule base) {
      options = base.options.clone();
      starts = base.starts.clone();
      clock = base.makespan;
      for (int[] queue : base.queues) {
        IntStream.Builder tasks = IntStream.builder();
        Arrays.stream(queue).forEach(tasks);
        queues.add(tasks);
      }
    }

    void append(SchedulingTask task, int option) {
      clock += Microseconds.A_MINUTE;
      options[task.id] = option;
      starts[task.id] = clock;
      queues.get(task.machines[option]).add(task.id);
    }

    TaskSchedule plan() {
      return new TaskSchedule(
          options,
          starts,
          queues.stream().map(tasks -> tasks.build().toArray()).toArray(int[][]::new),
          0);
    }
  }
}
