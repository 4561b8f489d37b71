package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Search;

/**
 * The search for one objective. It goes downhill at once, and then gives four global methods a turn
 * in each of a series of ever larger rounds, so that it has a good answer whenever it is stopped.
 */
final class SingleObjectiveSearch {
  private static final int FIRST_SAMPLES = 20;
  private static final int MAX_POPULATION = 2000;
  private static final double WIDE_SIGMA = 0.25;
  private static final double SHORTEST_HOP = 0.02;
  private static final double FINE_SIGMA = 1e-4;

  /** Another basin must be better by this share to draw the answer away from the warm start's. */
  private static final double WORTH_MOVING = 1e-7;

  private final Search search;
  private final UnitScaledSearch cube;
  private final DifferentialEvolution evolution;
  private final long total;
  private final long globalEnd;

  private SingleObjectiveSearch(Search search, long total) {
    this.search = search;
    this.total = total;
    cube = new UnitScaledSearch(search);
    evolution = new DifferentialEvolution(cube);
    globalEnd = total - total / 24;
  }

  static void run(Search search, long evaluations) {
    search.endAt(evaluations);
    new SingleObjectiveSearch(search, evaluations).run();
  }

  private void run() {
    boolean warm = search.warmStartIsNext();
    Candidate start = search.spawn();
    if (cube.dimension() == 0) {
      return;
    }
    if (warm) {
      Candidate near = finish(start);
      double spread = Math.abs(start.objective() - search.spawn().objective());
      search.favour(
          near,
          WORTH_MOVING * Math.abs(near.objective())
              + (Double.isFinite(spread) ? 1e-13 * spread : 0));
    }
    search.spawn(FIRST_SAMPLES);
    finish(search.best());
    int smallest = CmaEs.smallestPopulation(cube.dimension());
    for (int population = smallest;
        cube.evaluations() < globalEnd;
        population = Math.min(MAX_POPULATION, 2 * population)) {
      round(population);
    }
    SqpLocalSearch.from(cube, search.best(), total);
    // Kinks from abs, min and max stop a gradient method short.
    SqpLocalSearch.from(cube, CmaEs.from(cube, search.best(), FINE_SIGMA, smallest, total), total);
  }

  private void round(int population) {
    finish(CoordinateScan.from(cube, search.best(), Math.min(400, 4 * population), globalEnd));
    boolean constrained = !cube.constraints().isEmpty();
    long before = cube.evaluations();
    finish(
        CmaEs.from(
            cube,
            cube.spawn(),
            WIDE_SIGMA,
            population,
            after(constrained ? total / 4 : total / 2)));
    long spent = cube.evaluations() - before;
    // CMA-ES leads the others by more with each variable, but is the worst along a constraint.
    long turn = spent / cube.dimension();
    for (long until = after(constrained ? spent : 3 * turn / 2); cube.evaluations() < until; ) {
      finish(evolution.advance(until));
    }
    for (long until = after(constrained ? 2 * spent : turn); cube.evaluations() < until; ) {
      finish(cube.spawn());
      finish(hop());
    }
  }

  /** A point at a random distance from the best, in the hope of a better basin next door. */
  private Candidate hop() {
    double[] shares = cube.shares(search.best());
    double reach = WIDE_SIGMA * Math.pow(SHORTEST_HOP, cube.random().nextDouble());
    for (int i = 0; i < shares.length; i++) {
      shares[i] += reach * cube.random().nextGaussian();
    }
    return cube.evaluate(shares);
  }

  private Candidate finish(Candidate start) {
    return SqpLocalSearch.from(
        cube, start, Math.min(total, cube.evaluations() + Math.max(500, total / 6)));
  }

  private long after(long evaluations) {
    return Math.min(globalEnd, cube.evaluations() + evaluations);
  }
}
