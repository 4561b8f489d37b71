package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.algorithms.FruitFlyEncoding.Fly;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The constrained adaptive fruit fly algorithm with bacterial migration, from "Application of
 * improved fruit fly optimization algorithm in zinc powder dosage optimization of cobalt removal
 * process".
 */
final class ConstrainedFruitFlyOptimizer {
  private static final Parameter ADAPTIVE_FLIES =
      Parameter.count(
          "adaptiveFlies", 20, 0, 100_000, "delta, the flies whose radius halves each generation");
  private static final Parameter MIGRATION =
      Parameter.number("migration", 0.25, 0, 1, "P*, the worst fly's chance of migrating");
  private static final Parameter STALL =
      Parameter.count("stall", 5, 0, 1_000_000, "T1, generations without gain before a migration");
  private static final Parameter INFEASIBLE_SHARE =
      Parameter.number("infeasibleShare", 0.2, 0, 1, "pc, the share of flies to keep infeasible");
  private static final Parameter EPSILON =
      Parameter.number("epsilon", 0.8, 0, 1, "the normalised violation excused at first");
  private static final Parameter EPSILON_PERIOD =
      Parameter.count(
          "epsilonPeriod", 5, 1, 1_000_000, "K, generations between changes of epsilon");

  static final Algorithm ALGORITHM =
      new Algorithm(
          "cafoabm",
          Set.of(1),
          List.of(
              FruitFlyEncoding.FLIES,
              FruitFlyEncoding.GENERATIONS,
              FruitFlyEncoding.RADIUS,
              FruitFlyEncoding.RECIPROCAL,
              ADAPTIVE_FLIES,
              MIGRATION,
              STALL,
              INFEASIBLE_SHARE,
              EPSILON,
              EPSILON_PERIOD),
          (search, settings) -> new ConstrainedFruitFlyOptimizer(search, settings).run());

  private final Search search;
  private final Algorithm settings;
  private final FruitFlyEncoding encoding;
  private final EpsilonConstraintRule rule;
  private final Fly[] swarm;
  private Fly leader;
  private Fly best;

  private ConstrainedFruitFlyOptimizer(Search search, Algorithm settings) {
    this.search = search;
    this.settings = settings;
    encoding = new FruitFlyEncoding(search, settings);
    rule =
        new EpsilonConstraintRule(
            search.problem().constraints(),
            settings.number(EPSILON),
            settings.number(INFEASIBLE_SHARE),
            settings.count(EPSILON_PERIOD));
    swarm = new Fly[settings.count(FruitFlyEncoding.FLIES)];
    leader = encoding.anywhere();
    best = leader;
  }

  private void run() {
    int generations = settings.count(FruitFlyEncoding.GENERATIONS);
    int stallLimit = settings.count(STALL);
    search.plan(1 + (long) swarm.length * generations);
    int stalled = 0;
    for (int generation = 0; generation < generations; generation++) {
      forage(generation);
      stalled = followTheBest() ? 0 : stalled + 1;
      if (stalled > stallLimit) {
        migrate();
        followTheBest();
        stalled = 0;
      }
    }
  }

  /** Equations 17 and 18. */
  static double adaptiveRadius(double longest, int generation) {
    return longest / (1 << (generation % 10));
  }

  /** Equation 19, multiplied by P* where the paper divides. */
  static double migrationChance(double smell, double best, double worst, double highest) {
    if (smell == Double.POSITIVE_INFINITY) {
      return highest;
    }
    return worst > best ? highest * (smell - best) / (worst - best) : 0;
  }

  private void forage(int generation) {
    int adaptive = settings.count(ADAPTIVE_FLIES);
    double longest = settings.number(FruitFlyEncoding.RADIUS);
    List<Candidate> smells = new ArrayList<>(swarm.length);
    for (int i = 0; i < swarm.length; i++) {
      swarm[i] =
          encoding.from(leader, i < adaptive ? adaptiveRadius(longest, generation) : longest);
      smells.add(swarm[i].smell);
    }
    rule.observe(smells);
  }

  /** Equation 20. Says whether the best point so far has improved. */
  private boolean followTheBest() {
    boolean gained = false;
    for (Fly fly : swarm) {
      if (rule.prefers(fly.smell, leader.smell)) {
        leader = fly;
      }
      if (fly.smell.beats(best.smell)) {
        best = fly;
        gained = true;
      }
    }
    // The rule is not transitive: a chain of wins can end on a point that the best one beats.
    if (rule.prefers(best.smell, leader.smell)) {
      leader = best;
    }
    return gained;
  }

  private void migrate() {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (Fly fly : swarm) {
      if (fly.smell.defined()) {
        lowest = Math.min(lowest, fly.smell.objective());
        highest = Math.max(highest, fly.smell.objective());
      }
    }
    double limit = settings.number(MIGRATION);
    for (int i = 0; i < swarm.length; i++) {
      double chance = migrationChance(swarm[i].smell.objective(), lowest, highest, limit);
      if (search.random().nextDouble() < chance) {
        swarm[i] = encoding.anywhere();
      }
    }
  }
}
