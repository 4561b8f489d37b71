package io.plantagent.solvers.caster;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One core's search. It alternates between a beam search for new plans and ruin and recreate on
 * one, in periods that grow. The beam search is the stronger on a line, and ruin and recreate where
 * there are machines to choose from.
 */
final class SingleThreadSearch implements ResumableSearch {
  private static final int FEW_CASTS = 12;
  private static final int MANY_TASKS = 1500;
  private static final int LONGEST_FIRST_PERIOD = 150_000;
  private static final int MOST_TASKS_TO_PROVE = 60;
  private static final int MOST_PROOF_FAILURES = 20_000;
  private static final int EVALUATIONS_A_FAILURE = 30;

  /**
   * How a search spends its time.
   *
   * @param evaluationsPerTask the length of its first period
   * @param bestPlanChance the chance that it rebuilds the best plan, not a new one
   */
  private record Settings(
      int evaluationsPerTask, double growth, double bestPlanChance, boolean diversifies) {}

  private final Settings settings;
  private final SearchInput input;
  private final SplittableRandom random;
  private final IteratedBeamSearch beamSearch;
  private final RuinAndRecreateSearch ruinAndRecreate;
  private final double beamShare;
  private double period;
  private long beamEvaluationsLeft;
  private TaskSchedule best;

  /** The plan that the beam search has given in this period. */
  private @Nullable TaskSchedule beamPlan;

  private boolean proved;

  static SingleThreadSearch intensifying(SearchInput input, SplittableRandom random) {
    return new SingleThreadSearch(input, new Settings(300, 1.25, 0.7, false), random);
  }

  /** With few casts, the gain lies in trying many arrangements of them on the casters. */
  static SingleThreadSearch diversifying(SearchInput input, SplittableRandom random) {
    boolean few = input.problem().sequences.length <= FEW_CASTS && !input.problem().isLine();
    return new SingleThreadSearch(
        input,
        few ? new Settings(100, 1.03, 0.15, true) : new Settings(200, 1.1, 0.5, false),
        random);
  }

  private SingleThreadSearch(SearchInput input, Settings settings, SplittableRandom random) {
    this.settings = settings;
    this.input = input;
    this.random = random;
    SchedulingProblem problem = input.problem();
    beamSearch =
        new IteratedBeamSearch(problem, input.feed(), input.base(), settings.diversifies, random);
    ruinAndRecreate = new RuinAndRecreateSearch(problem, input.objective(), input.start(), random);
    beamShare =
        problem.isLine()
                && !problem.hasTimetable()
                && input.objective() == ScheduleObjective.SHORTEST
            ? 0.85
            : problem.tasks.length > MANY_TASKS ? 0.5 : 0.1;
    best = input.start();
    period = Math.min(LONGEST_FIRST_PERIOD, settings.evaluationsPerTask * problem.tasks.length);
    beamEvaluationsLeft = Math.round(period * beamShare);
  }

  @Override
  public long step() {
    if (beamEvaluationsLeft > 0) {
      return stepBeamSearch();
    }
    if (!ruinAndRecreate.isCold()) {
      long before = ruinAndRecreate.bestCost();
      long evaluations = ruinAndRecreate.step();
      best =
          ruinAndRecreate.bestCost() < before ? input.better(best, ruinAndRecreate.best()) : best;
      return evaluations;
    }
    period *= settings.growth;
    beamEvaluationsLeft = Math.round(period * beamShare);
    return 1 + tryToProve();
  }

  private long stepBeamSearch() {
    int passes = beamSearch.passes();
    long evaluations = beamSearch.step();
    beamEvaluationsLeft -= evaluations;
    if (beamSearch.passes() > passes) {
      TaskSchedule taskSchedule = input.finish(beamSearch.latest());
      beamPlan =
          beamPlan == null || settings.diversifies
              ? taskSchedule
              : input.better(beamPlan, taskSchedule);
      best = input.better(best, taskSchedule);
    }
    if (beamEvaluationsLeft <= 0) {
      boolean fromBest =
          random.nextDouble() < settings.bestPlanChance
              || input.objective() != ScheduleObjective.SHORTEST;
      ruinAndRecreate.restart(
          beamPlan == null || fromBest ? best : beamPlan, Math.round(period * (1 - beamShare)));
      beamPlan = null;
    }
    return evaluations;
  }

  /** Looks for a shorter plan from nothing, which on a small shop soon runs out of choices. */
  private long tryToProve() {
    SchedulingProblem problem = input.problem();
    if (problem.tasks.length > MOST_TASKS_TO_PROVE
        || input.objective() != ScheduleObjective.SHORTEST) {
      return 0;
    }
    int[] all = best.inOrder();
    WorkingSchedule schedule = new WorkingSchedule(problem);
    TaskInserter inserter = new TaskInserter(schedule, () -> true);
    long failures = Math.min(MOST_PROOF_FAILURES, Math.round(period / EVALUATIONS_A_FAILURE));
    TaskInserter.Result result =
        schedule.load(best, all, all, best.cost - (problem.lateness.isEmpty() ? problem.grain : 1))
            ? inserter.place(all, (task, option, place, start, slack) -> -slack, failures)
            : TaskInserter.Result.IMPOSSIBLE;
    best = result == TaskInserter.Result.PLACED ? schedule.plan() : best;
    proved = result == TaskInserter.Result.IMPOSSIBLE;
    return inserter.evaluations();
  }

  @Override
  public TaskSchedule best() {
    return best;
  }

  @Override
  public boolean isProved() {
    return proved;
  }

  @Override
  public void receiveBest(TaskSchedule taskSchedule) {
    best = input.better(best, taskSchedule);
  }
}
