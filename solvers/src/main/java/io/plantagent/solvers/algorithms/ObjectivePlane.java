package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Candidate;
import java.util.List;

/** The plane of two objectives, each scaled to run from 0 to 1 over some points: equation 12. */
final class ObjectivePlane {
  private final double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private final double[] greatest = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

  ObjectivePlane(List<Candidate> points) {
    for (Candidate point : points) {
      for (int i = 0; i < 2 && point.defined(); i++) {
        least[i] = Math.min(least[i], point.objective(i));
        greatest[i] = Math.max(greatest[i], point.objective(i));
      }
    }
  }

  double share(Candidate point, int objective) {
    double span = greatest[objective] - least[objective];
    return span > 0 ? Math.max(0, (point.objective(objective) - least[objective]) / span) : 0;
  }

  /** Which of so many equal angles holds a point, counted from the second objective's axis. */
  int region(Candidate point, int regions) {
    double angle = Math.atan2(share(point, 0), share(point, 1));
    return Math.min(regions - 1, (int) (regions * angle / (Math.PI / 2)));
  }
}
