package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.random.RandomGenerator;

/** The fish swarm's second phase: cool annealing of the best point, one coordinate at a time. */
final class AnnealingPhase {
  private static final Parameter TEMPERATURE =
      Parameter.number(
          "temperature", 50, 0, 1e6, "t0, in percent of the mean rise that a round's moves meet");
  private static final Parameter COOLING =
      Parameter.number(
          "cooling", 0.85, 0, 1, "c, the share of the temperature that each round keeps");
  private static final Parameter ROUNDS =
      Parameter.count("rounds", 15, 0, 1000, "Kmax; round k moves up to step / 3^k");
  private static final Parameter SWEEPS =
      Parameter.count("sweeps", 60, 1, 1_000_000, "moves of each variable in a round");

  static final List<Parameter> PARAMETERS = List.of(TEMPERATURE, COOLING, ROUNDS, SWEEPS);

  private final Search search;
  private final Algorithm settings;

  AnnealingPhase(Search search, Algorithm settings) {
    this.search = search;
    this.settings = settings;
  }

  long evaluations() {
    return (long) settings.count(ROUNDS) * settings.count(SWEEPS) * search.box().dimension();
  }

  void refine() {
    double warmth = settings.number(TEMPERATURE) / 100;
    double step = settings.number(FishPopulation.STEP);
    for (int round = 1; round <= settings.count(ROUNDS); round++) {
      step /= 3;
      anneal(step, warmth);
      warmth *= settings.number(COOLING);
    }
  }

  /** The Metropolis rule. */
  static boolean acceptsRise(double rise, double temperature, RandomGenerator random) {
    return rise <= 0 || Math.exp(-rise / temperature) > random.nextDouble();
  }

  private void anneal(double step, double warmth) {
    RandomGenerator random = search.random();
    Box box = search.box();
    double[] riseSum = new double[box.dimension()];
    int[] rises = new int[box.dimension()];
    Candidate current = search.best();
    for (int sweep = settings.count(SWEEPS); sweep > 0; sweep--) {
      for (int j = 0; j < box.dimension(); j++) {
        double[] point = current.point();
        // Step 3b: one number gives both the direction and the length.
        double r = random.nextDouble();
        point[j] += step * box.width(j) * (r > 0.5 ? r : -r);
        Candidate next = search.evaluate(point);
        if (!current.beats(next)) {
          current = next;
        } else if (next.feasible()) {
          double rise = next.objective() - current.objective();
          riseSum[j] += rise;
          rises[j]++;
          current = acceptsRise(rise, warmth * riseSum[j] / rises[j], random) ? next : current;
        }
      }
    }
  }
}
