package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import java.util.List;
import java.util.random.RandomGenerator;

/** A member of a particle swarm: where it is, how it moves, and the best place it has been. */
final class Particle {
  static final Parameter PARTICLES =
      Parameter.count("particles", 100, 1, 10_000, "size of the swarm");
  static final Parameter GENERATIONS =
      Parameter.count(
          "generations", 500, 1, 1_000_000_000, "length of the run, the first swarm included");
  static final Parameter ARCHIVE =
      Parameter.count("archive", 100, 2, 10_000, "the most points in an archive");

  /** The weights of equation 11: omega, c1 and c2. */
  record VelocityWeights(double inertia, double own, double leader) {}

  private final double[] velocity;
  private Candidate place;
  private Candidate best;

  Particle(Candidate start, int dimension) {
    velocity = new double[dimension];
    place = start;
    best = start;
  }

  static List<Parameter> pullParameters(VelocityWeights defaults) {
    return List.of(
        Parameter.number(
            "inertia",
            defaults.inertia(),
            0,
            1,
            "omega, the share of its speed that a particle keeps"),
        Parameter.number("c1", defaults.own(), 0, 4, "the pull of a particle's own best"),
        Parameter.number("c2", defaults.leader(), 0, 4, "the pull of its leader"));
  }

  static VelocityWeights weights(Algorithm settings, List<Parameter> parameters) {
    return new VelocityWeights(
        settings.number(parameters.get(0)),
        settings.number(parameters.get(1)),
        settings.number(parameters.get(2)));
  }

  Candidate place() {
    return place;
  }

  /** Equation 11. A particle that would leave the box stops at its wall and turns back. */
  double[] fly(Candidate leader, VelocityWeights weights, Box box, RandomGenerator random) {
    double[] point = place.point();
    for (int i = 0; i < point.length; i++) {
      velocity[i] =
          weights.inertia() * velocity[i]
              + weights.own() * random.nextDouble() * (best.x(i) - point[i])
              + weights.leader() * random.nextDouble() * (leader.x(i) - point[i]);
      double wanted = point[i] + velocity[i];
      point[i] = box.clamp(i, wanted);
      velocity[i] = point[i] == wanted ? velocity[i] : -velocity[i];
    }
    return point;
  }

  /** Keeps the better of the new place and the old best, or either if neither dominates. */
  void land(Candidate next, RandomGenerator random) {
    place = next;
    if (next.dominates(best) || (!best.dominates(next) && random.nextBoolean())) {
      best = next;
    }
  }
}
