package io.plantagent.solvers.caster;

import java.util.SplittableRandom;

/** The best method that we have. */
final class Auto extends Method {
  private static final long MOST_EVALUATIONS = 10_000_000;
  private static final long LEAST_EVALUATIONS = 20_000;
  private static final int EVALUATIONS_A_HEAT_CUBED = 150;

  /** A running shop cannot wait, and most of its plan stands. */
  private static final int REPLANNING_IS_SHORTER_BY = 20;

  @Override
  Plan first(Work work, Feed feed, Plan base) {
    return new Weaver(work, feed, base, false, new SplittableRandom(0)).pass();
  }

  @Override
  Found improve(Assignment brief, Meter meter) {
    Work work = brief.work();
    long heats = work.heats();
    long budget =
        Math.min(
            MOST_EVALUATIONS, LEAST_EVALUATIONS + EVALUATIONS_A_HEAT_CUBED * heats * heats * heats);
    long bound = Bound.of(work);
    SplittableRandom random = new SplittableRandom(meter.seed());
    Race race = new Race(brief, meter);
    if (brief.goal() != Goal.SHORTEST) {
      race.run(
          Campaign.patient(brief, random.split()),
          Campaign.restless(brief, random.split()),
          LEAST_EVALUATIONS + budget / REPLANNING_IS_SHORTER_BY,
          bound);
    } else if (Spacing.suits(work)) {
      Spacing spacing = new Spacing(work);
      bound = Math.max(bound, spacing.bound());
      race.run(
          new Tour(brief, spacing, random.split()),
          new Tour(brief, spacing, random.split()),
          budget / 4,
          bound);
    } else {
      race.run(
          Campaign.patient(brief, random.split()),
          Campaign.restless(brief, random.split()),
          budget,
          bound);
    }
    return new Found(race.best(), race.isProved() ? race.best().makespan : bound);
  }
}
