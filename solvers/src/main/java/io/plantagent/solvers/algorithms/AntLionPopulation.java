package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Ant lions, best first, and the ants that walk in their traps. */
final class AntLionPopulation {
  static final Parameter ANTS =
      Parameter.count("ants", 30, 1, 10_000, "N, ants and ant lions alike");
  static final Parameter ITERATIONS =
      Parameter.count("iterations", 1000, 1, 100_000, "T, length of the run");

  final Candidate[] lions;
  private final Search search;
  private final int iterations;
  private final AntRandomWalks walks;
  private double trap = 1;

  AntLionPopulation(Search search, Algorithm settings) {
    this.search = search;
    iterations = settings.count(ITERATIONS);
    lions = search.spawn(settings.count(ANTS));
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

  /** Iteration t: N ants walk around each of the best few ant lions, and the best N of all stay. */
  void hunt(int t, int elites) {
    walks.step();
    trap = 1 / shrinkage((double) t / iterations);
    Candidate[] before = lions.clone();
    for (int elite = 0; elite < elites; elite++) {
      for (int i = 0; i < lions.length; i++) {
        admit(ant(before[spin(lions.length, search.random())], before[elite]));
      }
    }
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

  /** Equations 5 and 15: an ant that beats an ant lion takes its rank, and the worst is gone. */
  private void admit(Candidate ant) {
    int rank = lions.length;
    while (rank > 0 && ant.beats(lions[rank - 1])) {
      rank--;
    }
    if (rank < lions.length) {
      System.arraycopy(lions, rank, lions, rank + 1, lions.length - rank - 1);
      lions[rank] = ant;
    }
  }
}
