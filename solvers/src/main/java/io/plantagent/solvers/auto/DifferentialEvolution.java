package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Candidate;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Differential evolution, current-to-pbest, with rates that adapt to what succeeds (JADE). Its
 * population keeps several basins alive, and follows the edge of a feasible region well.
 */
final class DifferentialEvolution {
  private static final int MAX_SIZE = 400;
  private static final double CONVERGED = 1e-7;

  private final UnitScaledSearch scaled;
  private Candidate[] members = {};
  private double meanScale;
  private double meanCrossover;

  DifferentialEvolution(UnitScaledSearch scaled) {
    this.scaled = scaled;
  }

  /** Goes on from where it stopped, or starts again larger if it had converged. Gives its best. */
  Candidate advance(long until) {
    if (members.length == 0 || converged()) {
      members =
          new Candidate
              [Math.min(MAX_SIZE, Math.max(20 + 2 * scaled.dimension(), members.length * 3 / 2))];
      Arrays.setAll(members, i -> scaled.spawn());
      Arrays.sort(members, Candidate.BEST_FIRST);
      meanScale = 0.6;
      meanCrossover = 0.7;
    }
    while (scaled.evaluations() < until && !converged()) {
      generation();
    }
    return members[0];
  }

  private boolean converged() {
    Candidate best = members[0];
    Candidate worst = members[members.length - 1];
    return best.feasible() == worst.feasible()
        && (best.feasible()
            ? worst.objective() - best.objective() <= CONVERGED * Math.abs(best.objective())
            : worst.violation() - best.violation() <= CONVERGED * best.violation());
  }

  private void generation() {
    RandomGenerator random = scaled.random();
    double[][] shares = Arrays.stream(members).map(scaled::shares).toArray(double[][]::new);
    double scales = 0;
    double squares = 0;
    double crossovers = 0;
    int successes = 0;
    for (int i = 0; i < members.length; i++) {
      double cauchy = Math.tan(Math.PI * (random.nextDouble() - 0.5));
      double scale = Math.min(1, Math.abs(meanScale + 0.1 * cauchy));
      double crossover = Math.max(0, Math.min(1, meanCrossover + 0.1 * random.nextGaussian()));
      Candidate trial = scaled.evaluate(trial(shares, i, scale, crossover));
      if (trial.beats(members[i])) {
        scales += scale;
        squares += scale * scale;
        crossovers += crossover;
        successes++;
      }
      members[i] = members[i].beats(trial) ? members[i] : trial;
    }
    if (scales > 0) {
      meanScale += 0.1 * (squares / scales - meanScale);
      meanCrossover += 0.1 * (crossovers / successes - meanCrossover);
    }
    Arrays.sort(members, Candidate.BEST_FIRST);
  }

  private double[] trial(double[][] shares, int parent, double scale, double crossover) {
    RandomGenerator random = scaled.random();
    double[] own = shares[parent];
    double[] leader = shares[random.nextInt(shares.length / 5)];
    int pick = random.nextInt(shares.length);
    double[] a = shares[pick];
    double[] b = shares[(pick + random.nextInt(1, shares.length)) % shares.length];
    double[] trial = own.clone();
    int certain = random.nextInt(own.length);
    for (int j = 0; j < own.length; j++) {
      if (j == certain || random.nextDouble() < crossover) {
        double value = own[j] + scale * (leader[j] - own[j] + a[j] - b[j]);
        trial[j] = value < 0 ? own[j] / 2 : value > 1 ? (own[j] + 1) / 2 : value;
      }
    }
    return trial;
  }
}
