package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;
import java.util.Comparator;

/**
 * One run of CMA-ES. It needs only a ranking, so it takes constraints, kinks and undefined regions
 * as they come, and a large population sees through ripples to the shape beneath.
 */
final class CmaEs {
  private static final double LEAST_REACH = 1e-15;
  private static final double MOST_REACH = 10;
  private static final double FLAT = 1e-11;
  private static final double CLOSED_IN = 1e-2;
  private static final double LEAD = 10;

  private final UnitScaledSearch scaled;
  private final CmaDistribution distribution;
  private final int population;
  private Candidate best;
  private int idle;

  private CmaEs(UnitScaledSearch scaled, Candidate start, double sigma, int population) {
    this.scaled = scaled;
    this.population = population;
    distribution = new CmaDistribution(scaled.shares(start), sigma, population);
    best = start;
  }

  static int smallestPopulation(int dimension) {
    return 4 + (int) (3 * Math.log(dimension));
  }

  /** The best point of a run that ends when it converges, or near a given count of evaluations. */
  static Candidate from(
      UnitScaledSearch scaled, Candidate start, double sigma, int population, long until) {
    return new CmaEs(scaled, start, sigma, population).run(until);
  }

  private Candidate run(long until) {
    int patience = 30 + 60 * scaled.dimension() / population;
    double[] centre = distribution.mean();
    Candidate record = null;
    while (scaled.evaluations() < until && idle < patience && healthy()) {
      Candidate median = generation();
      if (outclassed(median)) {
        break;
      }
      idle = record == null || clearlyBeats(median, record) ? 0 : idle + 1;
      record = record == null || idle == 0 ? median : record;
      // Samples on a ring or a ripple surround a centre that none of them lands on.
      Vectors.scale(centre, 0.8);
      Vectors.addScaled(centre, 0.2, distribution.mean());
      evaluate(centre.clone());
    }
    return best;
  }

  /** Whether the run has closed in on a basin that cannot reach down to the best point known. */
  private boolean outclassed(Candidate median) {
    Candidate rival = scaled.best();
    return median.feasible()
        && distribution.reach() < CLOSED_IN
        && best.objective() - rival.objective()
            > LEAD * Math.abs(median.objective() - best.objective());
  }

  private boolean healthy() {
    return !distribution.degenerate()
        && distribution.reach() > LEAST_REACH
        && distribution.reach() < MOST_REACH;
  }

  /** Samples, ranks and learns once, and gives the median sample. */
  private Candidate generation() {
    double[][] deviations = new double[population][];
    Candidate[] samples = new Candidate[population];
    Integer[] order = new Integer[population];
    for (int k = 0; k < population; k++) {
      deviations[k] = distribution.draw(scaled.random());
      samples[k] = evaluate(distribution.at(deviations[k]));
      order[k] = k;
    }
    Arrays.sort(order, Comparator.comparing(k -> samples[k], Candidate.BEST_FIRST));
    double[][] ranked = new double[population][];
    Arrays.setAll(ranked, k -> deviations[order[k]]);
    distribution.learn(ranked);
    return samples[order[(population - 1) / 2]];
  }

  /** Evaluates a point reflected into the cube, as if its faces were mirrors. */
  private Candidate evaluate(double[] shares) {
    for (int i = 0; i < shares.length; i++) {
      shares[i] = Math.abs(shares[i] - 2 * Math.rint(shares[i] / 2));
    }
    Candidate candidate = scaled.evaluate(shares);
    if (candidate.beats(best)) {
      best = candidate;
    }
    return candidate;
  }

  private static boolean clearlyBeats(Candidate a, Candidate b) {
    return (a.feasible() && b.feasible())
        ? a.objective() < b.objective() - FLAT * Math.abs(b.objective())
        : a.violation() < b.violation() * (1 - FLAT);
  }
}
