package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.ParetoFront;
import io.plantagent.solvers.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * The plain form, from Coello, Pulido and Lechuga's "Handling multiple objectives with particle
 * swarm optimization": one archive on a grid, feasible points always first, and a fading mutation.
 */
final class MultiObjectiveParticleSwarm {
  private static final List<Parameter> PULLS =
      Particle.pullParameters(new Particle.VelocityWeights(0.4, 1, 1));
  private static final Parameter DIVISIONS =
      Parameter.count("divisions", 30, 1, 1000, "cells along each objective");
  private static final Parameter MUTATION =
      Parameter.number(
          "mutation", 0.5, 0.001, 1, "the mutation rate; the higher, the slower it fades");

  static final Algorithm ALGORITHM =
      new Algorithm(
          "cmopso",
          Set.of(2),
          Stream.of(
                  List.of(Particle.PARTICLES, Particle.GENERATIONS, Particle.ARCHIVE),
                  PULLS,
                  List.of(DIVISIONS, MUTATION))
              .flatMap(List::stream)
              .toList(),
          (search, settings) -> new MultiObjectiveParticleSwarm(search, settings).run());

  private final Search search;
  private final Algorithm settings;
  private final RandomGenerator random;
  private final ParetoFront archive = new ParetoFront();

  private MultiObjectiveParticleSwarm(Search search, Algorithm settings) {
    this.search = search;
    this.settings = settings;
    random = search.random();
  }

  private void run() {
    int generations = settings.count(Particle.GENERATIONS);
    Particle[] swarm = new Particle[settings.count(Particle.PARTICLES)];
    Particle.VelocityWeights weights = Particle.weights(settings, PULLS);
    search.plan((long) swarm.length * generations);
    search.frontFrom(
        () -> {
          prune();
          return archive.points();
        });
    Arrays.setAll(swarm, i -> new Particle(keep(search.spawn()), search.box().dimension()));
    for (int generation = 1; generation < generations; generation++) {
      List<List<Candidate>> cells = prune();
      double[] wheel = new double[cells.size()];
      for (int i = 0; i < wheel.length; i++) {
        wheel[i] = (i == 0 ? 0 : wheel[i - 1]) + 1.0 / cells.get(i).size();
      }
      double mutation =
          Math.pow(1 - (double) generation / generations, 5 / settings.number(MUTATION));
      for (Particle particle : swarm) {
        double[] point = particle.fly(leader(cells, wheel), weights, search.box(), random);
        if (random.nextDouble() < mutation) {
          int i = random.nextInt(point.length);
          point[i] += mutation * search.box().width(i) * (2 * random.nextDouble() - 1);
        }
        particle.land(keep(search.evaluate(point)), random);
      }
    }
  }

  private Candidate keep(Candidate candidate) {
    archive.offer(candidate);
    return candidate;
  }

  /** A member of a cell chosen by roulette, the emptier the likelier. */
  private Candidate leader(List<List<Candidate>> cells, double[] wheel) {
    if (cells.isEmpty()) {
      return search.best();
    }
    int found = Arrays.binarySearch(wheel, random.nextDouble(wheel[wheel.length - 1]));
    List<Candidate> cell = cells.get(found < 0 ? -found - 1 : found);
    return cell.get(random.nextInt(cell.size()));
  }

  /** Cuts the archive down to size, and gives its occupied cells. */
  private List<List<Candidate>> prune() {
    int divisions = settings.count(DIVISIONS);
    ObjectivePlane plane = new ObjectivePlane(archive.points());
    Map<Integer, List<Candidate>> grid = new LinkedHashMap<>();
    for (Candidate point : archive.points()) {
      int column = Math.min(divisions - 1, (int) (divisions * plane.share(point, 0)));
      int row = Math.min(divisions - 1, (int) (divisions * plane.share(point, 1)));
      grid.computeIfAbsent(row * divisions + column, cell -> new ArrayList<>()).add(point);
    }
    List<List<Candidate>> cells = new ArrayList<>(grid.values());
    while (archive.size() > settings.count(Particle.ARCHIVE)) {
      List<Candidate> crowded = cells.get(RegionArchives.mostCrowded(cells, random));
      archive.remove(crowded.remove(random.nextInt(crowded.size())));
    }
    cells.removeIf(List::isEmpty);
    return cells;
  }
}
