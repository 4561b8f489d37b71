package io.plantagent.solvers.caster;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One core's search. It takes turns at weaving new plans and at rebuilding one, in spells that
 * grow. Weaving is the stronger on a line, and rebuilding where there are machines to choose from.
 */
final class SingleThreadSearch implements ResumableSearch {
  private static final int FEW_CASTS = 12;
  private static final int MANY_TASKS = 1500;
  private static final int LONGEST_FIRST_SPELL = 150_000;
  private static final int MOST_TASKS_TO_PROVE = 60;
  private static final int MOST_PROOF_FAILURES = 20_000;
  private static final int EVALUATIONS_A_FAILURE = 30;

  /**
   * How a campaign spends its time.
   *
   * @param spellATask its first spell, in evaluations
   * @param loyalty the chance that it rebuilds the best plan, not a new one
   */
  private record Settings(int spellATask, double growth, double loyalty, boolean scatters) {}

  private final Settings settings;
  private final SearchInput input;
  private final SplittableRandom random;
  private final IteratedBeamSearch beamSearch;
  private final RuinAndRecreateSearch ruinAndRecreate;
  private final double weavingShare;
  private double spell;
  private long weavingLeft;
  private TaskSchedule best;

  /** What this spell's weaving has to offer. */
  private @Nullable TaskSchedule woven;

  private boolean proved;

  static SingleThreadSearch patient(SearchInput input, SplittableRandom random) {
    return new SingleThreadSearch(input, new Settings(300, 1.25, 0.7, false), random);
  }

  /** With few casts, the gain lies in trying many arrangements of them on the casters. */
  static SingleThreadSearch restless(SearchInput input, SplittableRandom random) {
    boolean few = input.work().sequences.length <= FEW_CASTS && !input.work().isLine();
    return new SingleThreadSearch(
        input,
        few ? new Settings(100, 1.03, 0.15, true) : new Settings(200, 1.1, 0.5, false),
        random);
  }

  private SingleThreadSearch(SearchInput input, Settings settings, SplittableRandom random) {
    this.settings = settings;
    this.input = input;
    this.random = random;
    SchedulingProblem problem = input.work();
    beamSearch =
        new IteratedBeamSearch(problem, input.feed(), input.base(), settings.scatters, random);
    ruinAndRecreate = new RuinAndRecreateSearch(problem, input.goal(), input.start(), random);
    weavingShare =
        problem.isLine() && input.goal() == ScheduleObjective.SHORTEST
            ? 0.85
            : problem.tasks.length > MANY_TASKS ? 0.5 : 0.1;
    best = input.start();
    spell = Math.min(LONGEST_FIRST_SPELL, settings.spellATask * problem.tasks.length);
    weavingLeft = Math.round(spell * weavingShare);
  }

  @Override
  public long step() {
    if (weavingLeft > 0) {
      return weave();
    }
    if (!ruinAndRecreate.isCold()) {
      long before = ruinAndRecreate.bestCost();
      long evaluations = ruinAndRecreate.step();
      best =
          ruinAndRecreate.bestCost() < before ? input.better(best, ruinAndRecreate.best()) : best;
      return evaluations;
    }
    spell *= settings.growth;
    weavingLeft = Math.round(spell * weavingShare);
    return 1 + tryToProve();
  }

  private long weave() {
    int passes = beamSearch.passes();
    long evaluations = beamSearch.step();
    weavingLeft -= evaluations;
    if (beamSearch.passes() > passes) {
      TaskSchedule taskSchedule = input.finish(beamSearch.latest());
      woven = woven == null || settings.scatters ? taskSchedule : input.better(woven, taskSchedule);
      best = input.better(best, taskSchedule);
    }
    if (weavingLeft <= 0) {
      boolean loyal =
          random.nextDouble() < settings.loyalty || input.goal() != ScheduleObjective.SHORTEST;
      ruinAndRecreate.restart(
          woven == null || loyal ? best : woven, Math.round(spell * (1 - weavingShare)));
      woven = null;
    }
    return evaluations;
  }

  /** Looks for a shorter plan from nothing, which on a small shop soon runs out of choices. */
  private long tryToProve() {
    SchedulingProblem problem = input.work();
    if (problem.tasks.length > MOST_TASKS_TO_PROVE || input.goal() != ScheduleObjective.SHORTEST) {
      return 0;
    }
    int[] all = best.inOrder();
    WorkingSchedule schedule = new WorkingSchedule(problem);
    TaskInserter inserter = new TaskInserter(schedule, () -> true);
    long failures = Math.min(MOST_PROOF_FAILURES, Math.round(spell / EVALUATIONS_A_FAILURE));
    TaskInserter.Result result =
        schedule.load(best, all, all, best.makespan - problem.grain)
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
  public void hear(TaskSchedule taskSchedule) {
    best = input.better(best, taskSchedule);
  }
}
