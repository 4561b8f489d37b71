package io.plantagent.solvers.caster;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Chooses which tasks of a plan to take out together. */
final class TaskRemovalChooser {
  private static final int MOST_HEATS = 9;
  private static final int MOST_STAYS = 14;
  private static final int MOST_TASKS = 120;

  private final SchedulingProblem problem;
  private final SplittableRandom random;
  private final BitSet chosen = new BitSet();

  TaskRemovalChooser(SchedulingProblem problem, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
  }

  /** {@code inOrder} is the plan's tasks by their starts. */
  int[] choose(int[] inOrder) {
    chosen.clear();
    int centre = random.nextInt(inOrder.length);
    int kind = random.nextInt(10);
    if (kind < 3) {
      near(inOrder, centre, 2 + random.nextInt(MOST_HEATS), task -> true, this::takeHeat);
    } else if (kind < 6) {
      int stage = problem.tasks[inOrder[centre]].stage;
      near(
          inOrder,
          centre,
          2 + random.nextInt(MOST_STAYS),
          task -> task.stage == stage,
          task -> chosen.set(task.id));
    } else if (kind < 8) {
      near(
          inOrder,
          centre,
          2 + random.nextInt(2 * MOST_STAYS),
          task -> true,
          task -> chosen.set(task.id));
    } else {
      near(
          inOrder,
          centre,
          1 + random.nextInt(2),
          SchedulingTask::isPouring,
          task -> problem.sequences[task.sequence].tasks().forEach(chosen::set));
    }
    if (random.nextInt(4) == 0) {
      near(
          inOrder,
          centre,
          1 + random.nextInt(4),
          SchedulingTask::isPouring,
          task -> chosen.set(task.id));
    }
    int[] tasks = chosen.stream().limit(MOST_TASKS).toArray();
    OrderMutations.shuffle(tasks, random);
    return tasks;
  }

  /** Takes tasks outward from a place in time, passing over some by chance. */
  private void near(
      int[] inOrder,
      int centre,
      int count,
      Predicate<SchedulingTask> wanted,
      Consumer<SchedulingTask> take) {
    double chance = random.nextBoolean() ? 1 : 0.3 + 0.5 * random.nextDouble();
    int taken = 0;
    for (int step = 0; step < 2 * inOrder.length && taken < count; step++) {
      int rank = centre + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
      if (rank >= 0 && rank < inOrder.length) {
        SchedulingTask task = problem.tasks[inOrder[rank]];
        if (!chosen.get(task.id) && wanted.test(task) && random.nextDouble() < chance) {
          take.accept(task);
          taken++;
        }
      }
    }
  }

  private void takeHeat(SchedulingTask task) {
    chosen.set(task.id);
    if (!task.isPouring()) {
      for (SchedulingTask stay : problem.sequences[task.sequence].routes[task.place]) {
        chosen.set(stay.id);
      }
    }
  }
}
