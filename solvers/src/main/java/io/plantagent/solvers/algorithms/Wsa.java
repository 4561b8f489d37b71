package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.List;
import java.util.Set;

/** The plain whale swarm: a whale always moves, and less eagerly the farther its guide is. */
final class Wsa {
  private static final Parameter ATTENUATION =
      Parameter.number(
          "attenuation",
          -20 * Math.log(0.25),
          0,
          1000,
          "eta times the box's diagonal; the paper's -20 ln 0.25");

  static final Algorithm ALGORITHM =
      new Algorithm(
          "wsa",
          Set.of(1),
          List.of(Pod.WHALES, Pod.ITERATIONS, Pod.INTENSITY, ATTENUATION),
          Wsa::run);

  private Wsa() {}

  private static void run(Search search, Algorithm settings) {
    int iterations = settings.count(Pod.ITERATIONS);
    double intensity = settings.number(Pod.INTENSITY);
    Distances distances = new Distances(search.box());
    double eta = settings.number(ATTENUATION) / distances.diagonal();
    search.plan((long) settings.count(Pod.WHALES) * iterations);
    Pod pod = new Pod(search, search.spawn(settings.count(Pod.WHALES)));
    boolean moved = true;
    for (int iteration = 0; iteration < iterations && moved; iteration++) {
      moved = false;
      for (int i = 0; i < pod.size(); i++) {
        Candidate guide = pod.guide(i);
        if (guide != null) {
          double distance = Math.sqrt(distances.squared(pod.whale(i), guide));
          pod.replace(i, pod.toward(pod.whale(i), guide, intensity * Math.exp(-eta * distance)));
          moved = true;
        }
      }
    }
  }
}
