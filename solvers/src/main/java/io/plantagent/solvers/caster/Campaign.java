package io.plantagent.solvers.caster;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One core's search. It takes turns at weaving new plans and at rebuilding one, in spells that
 * grow. Weaving is the stronger on a line, and rebuilding where there are machines to choose from.
 */
final class Campaign implements Searcher {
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
  private record Temper(int spellATask, double growth, double loyalty, boolean scatters) {}

  private final Temper temper;
  private final Assignment brief;
  private final SplittableRandom random;
  private final Weaver weaver;
  private final Rebuilder rebuilder;
  private final double weavingShare;
  private double spell;
  private long weavingLeft;
  private Plan best;

  /** What this spell's weaving has to offer. */
  private @Nullable Plan woven;

  private boolean proved;

  static Campaign patient(Assignment brief, SplittableRandom random) {
    return new Campaign(brief, new Temper(300, 1.25, 0.7, false), random);
  }

  /** With few casts, the gain lies in trying many arrangements of them on the casters. */
  static Campaign restless(Assignment brief, SplittableRandom random) {
    boolean few = brief.work().sequences.length <= FEW_CASTS && !brief.work().isLine();
    return new Campaign(
        brief, few ? new Temper(100, 1.03, 0.15, true) : new Temper(200, 1.1, 0.5, false), random);
  }

  private Campaign(Assignment brief, Temper temper, SplittableRandom random) {
    this.temper = temper;
    this.brief = brief;
    this.random = random;
    Work work = brief.work();
    weaver = new Weaver(work, brief.feed(), brief.base(), temper.scatters, random);
    rebuilder = new Rebuilder(work, brief.goal(), brief.start(), random);
    weavingShare =
        work.isLine() && brief.goal() == Goal.SHORTEST
            ? 0.85
            : work.tasks.length > MANY_TASKS ? 0.5 : 0.1;
    best = brief.start();
    spell = Math.min(LONGEST_FIRST_SPELL, temper.spellATask * work.tasks.length);
    weavingLeft = Math.round(spell * weavingShare);
  }

  @Override
  public long step() {
    if (weavingLeft > 0) {
      return weave();
    }
    if (!rebuilder.isCold()) {
      long before = rebuilder.bestCost();
      long evaluations = rebuilder.step();
      best = rebuilder.bestCost() < before ? brief.better(best, rebuilder.best()) : best;
      return evaluations;
    }
    spell *= temper.growth;
    weavingLeft = Math.round(spell * weavingShare);
    return 1 + tryToProve();
  }

  private long weave() {
    int passes = weaver.passes();
    long evaluations = weaver.step();
    weavingLeft -= evaluations;
    if (weaver.passes() > passes) {
      Plan plan = brief.finish(weaver.latest());
      woven = woven == null || temper.scatters ? plan : brief.better(woven, plan);
      best = brief.better(best, plan);
    }
    if (weavingLeft <= 0) {
      boolean loyal = random.nextDouble() < temper.loyalty || brief.goal() != Goal.SHORTEST;
      rebuilder.restart(
          woven == null || loyal ? best : woven, Math.round(spell * (1 - weavingShare)));
      woven = null;
    }
    return evaluations;
  }

  /** Looks for a shorter plan from nothing, which on a small shop soon runs out of choices. */
  private long tryToProve() {
    Work work = brief.work();
    if (work.tasks.length > MOST_TASKS_TO_PROVE || brief.goal() != Goal.SHORTEST) {
      return 0;
    }
    int[] all = best.inOrder();
    Board board = new Board(work);
    Insertion insertion = new Insertion(board, () -> true);
    long failures = Math.min(MOST_PROOF_FAILURES, Math.round(spell / EVALUATIONS_A_FAILURE));
    Insertion.Result result =
        board.load(best, all, all, best.makespan - work.grain)
            ? insertion.place(all, (task, option, place, start, slack) -> -slack, failures)
            : Insertion.Result.IMPOSSIBLE;
    best = result == Insertion.Result.PLACED ? board.plan() : best;
    proved = result == Insertion.Result.IMPOSSIBLE;
    return insertion.evaluations();
  }

  @Override
  public Plan best() {
    return best;
  }

  @Override
  public boolean isProved() {
    return proved;
  }

  @Override
  public void hear(Plan plan) {
    best = brief.better(best, plan);
  }
}
