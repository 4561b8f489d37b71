package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The constrained multi-objective particle swarm with region division, from "Application of
 * constrained multi-objective particle swarm optimization to sinter proportioning optimization".
 */
final class RegionDivisionParticleSwarm {
  private static final List<Parameter> PULLS =
      Particle.pullParameters(new Particle.VelocityWeights(0.75, 0.8, 1.2));

  static final Algorithm ALGORITHM =
      new Algorithm(
          "rd-cmopso",
          Set.of(2),
          Stream.concat(
                  Stream.of(Particle.PARTICLES, Particle.GENERATIONS, Particle.ARCHIVE),
                  PULLS.stream())
              .toList(),
          RegionDivisionParticleSwarm::run);

  private RegionDivisionParticleSwarm() {}

  private static void run(Search search, Algorithm settings) {
    RandomGenerator random = search.random();
    int generations = settings.count(Particle.GENERATIONS);
    Particle.VelocityWeights weights = Particle.weights(settings, PULLS);
    Particle[] swarm = new Particle[settings.count(Particle.PARTICLES)];
    RegionArchives archives =
        new RegionArchives(
            search.problem().constraints(), settings.count(Particle.ARCHIVE), random);
    List<Candidate> unfiled = new ArrayList<>();
    search.plan((long) swarm.length * generations);
    search.frontFrom(
        () -> {
          archives.update(unfiled);
          return archives.front();
        });
    for (int i = 0; i < swarm.length; i++) {
      swarm[i] = new Particle(search.spawn(), search.box().dimension());
      unfiled.add(swarm[i].place());
    }
    for (int generation = 1; generation < generations; generation++) {
      archives.update(unfiled);
      unfiled.clear();
      Candidate[] leaders = new Candidate[swarm.length];
      Arrays.setAll(leaders, i -> archives.leader().orElseGet(search::best));
      // The paper leaves open who follows whom. Most are paired in order, which keeps their flights
      // short enough to land on a narrow tip; the rest cross the plane, and fill its gaps.
      int paired = swarm.length - swarm.length / 4;
      Arrays.sort(leaders, 0, paired, Comparator.comparingDouble(Candidate::objective));
      Arrays.sort(
          swarm, 0, paired, Comparator.comparingDouble(particle -> particle.place().objective()));
      for (int i = 0; i < swarm.length; i++) {
        swarm[i].land(
            search.evaluate(swarm[i].fly(leaders[i], weights, search.box(), random)), random);
        unfiled.add(swarm[i].place());
      }
    }
  }
}
