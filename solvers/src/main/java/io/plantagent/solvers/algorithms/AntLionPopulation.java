package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Ant lions, best first, and the ants that walk in their traps. */
final class AntLionPopulation {
  static final Parameter ANTS =
      Parameter.count("ants", 30, 1, 10_000, "N, the ants that walk around each elite");
  static final Parameter ITERATIONS =
      Parameter.count("iterations", 1000, 1, 100_000, "T, length of the run");

  Candidate[] lions;
  private final Search search;
  private final int antsPerElite;
  private final int iterations;
  private final AntRandomWalks walks;
  private double trap = 1;

  AntLionPopulation(Search search, Algorithm settings) {
    this.search = search;
    iterations = settings.count(ITERATIONS);
    antsPerElite = settings.count(ANTS);
    lions = search.spawn(antsPerElite);
    Arrays.sort(lions, Candidate.BEST_FIRST);
    walks = new AntRandomWalks(iterations, search.random());
  }

  /** Equation 4: how many times narrower than the box a trap is, a share of the way through. */
  static double shrinkage(double done) {
    int w = done > 0.95 ? 6 : done > 0.9 ? 5 : done > 0.75 ? 4 : done > 0.5 ? 3 : 2;
    return done > 0.1 ? Math.pow(10, w) * done : 1;
  }

  /** A roulette wheel on rank, since 1 / fitness would fail on an objective of zero or less. */
  static int spin(int size, RandomGenerator random) {
    return Math.min(random.nextInt(size), random.nextInt(size));
  }

  /** The best so many of some groups, best first. Of two that tie, the earlier comes first. */
  static Candidate[] best(int count, Candidate[]... groups) {
    List<Candidate> ranked = new ArrayList<>(count + 1);
    for (Candidate[] group : groups) {
      for (Candidate candidate : group) {
        int rank = ranked.size();
        while (rank > 0 && candidate.beats(ranked.get(rank - 1))) {
          rank--;
        }
        ranked.add(rank, candidate);
        if (ranked.size() > count) {
          ranked.remove(count);
        }
      }
    }
    return ranked.toArray(Candidate[]::new);
  }

  /** A plain iteration, with equation 5: the best N of the ant lions and the ants stay. */
  void hunt(int t) {
    lions = best(antsPerElite, lions, walk(t, lions[0]));
  }

  /**
   * An iteration with n elites, and equation 15: the best n ants become the ant lions, even if the
   * old ones were better. Gives all the ants.
   */
  Candidate[] compete(int t, Candidate... elites) {
    Candidate[] ants = walk(t, elites);
    lions = best(elites.length, ants);
    return ants;
  }

  /** Equation 14: N ants walk around each elite. */
  private Candidate[] walk(int t, Candidate... elites) {
    walks.step();
    trap = 1 / shrinkage((double) t / iterations);
    Candidate[] ants = new Candidate[elites.length * antsPerElite];
    for (int i = 0; i < ants.length; i++) {
      ants[i] = ant(lions[spin(lions.length, search.random())], elites[i / antsPerElite]);
    }
    return ants;
  }

  /** Equations 3 and 6: halfway between a walk around a chosen ant lion and one around an elite. */
  private Candidate ant(Candidate chosen, Candidate elite) {
    RandomGenerator random = search.random();
    Box box = search.box();
    double[] point = new double[box.dimension()];
    for (int i = 0; i < point.length; i++) {
      double width = trap * box.width(i);
      double aroundChosen = chosen.x(i) + width * walks.draw(random);
      double aroundElite = elite.x(i) + width * walks.draw(random);
      point[i] = (aroundChosen + aroundElite) / 2;
    }
    return search.evaluate(point);
  }
}
