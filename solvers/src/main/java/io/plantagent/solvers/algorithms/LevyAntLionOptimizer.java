package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** "Ant lion optimizer with Levy variation and adaptive elite competition mechanism". */
final class LevyAntLionOptimizer {
  private static final Parameter FIRST_ELITES =
      Parameter.count("firstElites", 5, 1, 100, "nmax, the elites that compete at the start");
  private static final Parameter LAST_ELITES =
      Parameter.count("lastElites", 1, 1, 100, "nmin, the elites that compete at the end");
  private static final Parameter MUTANTS =
      Parameter.count(
          "mutants", 3, 0, 10_000, "the worst ant lions, moved by a Levy flight each iteration");
  private static final Parameter BETA =
      Parameter.number("beta", 1.5, 0.3, 1.99, "the Levy exponent");
  private static final Parameter SCALE =
      Parameter.number("scale", 0.5, 0, 100, "a, the flight's scale; 10 spans the box");

  static final Algorithm ALGORITHM =
      new Algorithm(
          "lealo",
          Set.of(1),
          List.of(
              AntLionPopulation.ANTS,
              AntLionPopulation.ITERATIONS,
              FIRST_ELITES,
              LAST_ELITES,
              MUTANTS,
              BETA,
              SCALE),
          LevyAntLionOptimizer::run);

  private LevyAntLionOptimizer() {}

  private static void run(Search search, Algorithm settings) {
    int ants = settings.count(AntLionPopulation.ANTS);
    int iterations = settings.count(AntLionPopulation.ITERATIONS);
    int first = Math.min(ants, settings.count(FIRST_ELITES));
    int last = Math.min(ants, settings.count(LAST_ELITES));
    int mutants = settings.count(MUTANTS);
    int[] elites = new int[iterations + 1];
    Arrays.setAll(elites, t -> elites(first, last, (double) t / iterations));
    search.plan(
        ants + Arrays.stream(elites).skip(1).mapToLong(n -> (long) n * ants + mutants).sum());
    LevyFlight flight = new LevyFlight(settings.number(BETA), settings.number(SCALE));
    AntLionPopulation population = new AntLionPopulation(search, settings);
    Candidate[] library = AntLionPopulation.best(Math.max(first, last), population.lions);
    for (int t = 1; t <= iterations; t++) {
      Candidate[] walked = population.compete(t, Arrays.copyOf(library, elites[t]));
      Candidate[] flown = new Candidate[mutants];
      Arrays.setAll(flown, i -> search.evaluate(flight.landing(search.box(), search.random())));
      replaceWorst(population.lions, flown);
      library = AntLionPopulation.best(library.length, library, walked, flown);
    }
  }

  /** Equation 12. The best ant lion stays, or no ant would walk near an elite late in the run. */
  private static void replaceWorst(Candidate[] lions, Candidate[] mutants) {
    int replaced = Math.min(mutants.length, lions.length - 1);
    System.arraycopy(mutants, 0, lions, lions.length - replaced, replaced);
    Arrays.sort(lions, Candidate.BEST_FIRST);
  }

  /** Equation 13: the elites that compete, a share of the way through the run. */
  static int elites(int first, int last, double done) {
    return (int) Math.round(last / (1 + ((double) last / first - 1) * (1 - done * done)));
  }
}
