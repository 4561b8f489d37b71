package io.plantagent.solvers.caster;

import java.util.SplittableRandom;

/**
 * Takes a few tasks out of a plan and searches for another way to put them back. It knows every
 * rule, so heats may overtake each other and change machines. Worse plans are accepted as in
 * annealing, by drawing the longest acceptable makespan first and using it as a deadline.
 */
final class Rebuilder {
  private static final int FAILURES = 30;

  // These are in beats, save the thrift: slack given up for each tick of processing saved.
  private static final double HOT = 0.08;
  private static final double COLD = 0.01;
  private static final double MOST_NOISE = 0.3;
  private static final double MOST_THRIFT = 6;

  private final Work work;
  private final Goal goal;
  private final SplittableRandom random;
  private final Board board;
  private final Insertion insertion;
  private final Ruin ruin;
  private Plan current;
  private int[] inOrder;
  private long cost;
  private Plan best;
  private long bestCost;
  private long spent;
  private long length;

  Rebuilder(Work work, Goal goal, Plan start, SplittableRandom random) {
    this.work = work;
    this.goal = goal;
    this.random = random;
    board = new Board(work);
    insertion = new Insertion(board, () -> true);
    ruin = new Ruin(work, random);
    current = start;
    inOrder = start.inOrder();
    best = start;
    cost = goal.cost(start);
    bestCost = cost;
  }

  /** Starts to cool from a plan, over so many evaluations. */
  void restart(Plan start, long evaluations) {
    accept(start, goal.cost(start));
    spent = 0;
    length = evaluations;
  }

  boolean isCold() {
    return spent >= length;
  }

  /** Tries one change, and returns the evaluations that it counts for. */
  long step() {
    long before = insertion.evaluations();
    double temperature =
        work.beat * HOT * Math.pow(COLD / HOT, Math.min(1, (double) spent / length));
    long allowed = cost - Math.round(temperature * Math.log(1 - random.nextDouble()));
    int[] freed = ruin.choose(inOrder);
    Insertion.Taste taste =
        goal.taste(board).filter(any -> random.nextBoolean()).orElseGet(this::thrifty);
    if (board.load(current, inOrder, freed, allowed)
        && insertion.place(freed, taste, FAILURES) == Insertion.Result.PLACED) {
      Plan plan = goal.finish(board);
      long planCost = goal.cost(plan);
      if (planCost <= allowed) {
        accept(plan, planCost);
      }
    }
    long evaluations = 1 + insertion.evaluations() - before;
    spent += evaluations;
    return evaluations;
  }

  Plan best() {
    return best;
  }

  /** Quick machines and roomy openings first, give or take. */
  private Insertion.Taste thrifty() {
    double thrift = MOST_THRIFT * random.nextDouble();
    double noise = MOST_NOISE * random.nextDouble() * work.beat;
    return (task, option, place, start, slack) ->
        (task.isPouring() ? 0 : thrift * task.times[option])
            - Math.min(slack, work.beat)
            + noise * random.nextDouble();
  }

  private void accept(Plan plan, long planCost) {
    current = plan;
    inOrder = plan.inOrder();
    cost = planCost;
    if (cost < bestCost) {
      best = plan;
      bestCost = cost;
    }
  }

  long bestCost() {
    return bestCost;
  }
}
