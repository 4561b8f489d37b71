package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** The distinct feasible points within a threshold of the best one recorded. */
final class DistinctOptima {
  static final int MAX_SIZE = 1000;

  /** Equal optima of a large objective differ by their rounding, which may pass the threshold. */
  private static final int ROUNDING_ULPS = 16;

  private final ScaledDistances distances;
  private final double threshold;
  private final double separation;
  private final List<Candidate> points = new ArrayList<>();
  private double least = Double.POSITIVE_INFINITY;

  DistinctOptima(Box box, double threshold, double separation) {
    this.distances = new ScaledDistances(box);
    this.threshold = threshold;
    this.separation = separation;
  }

  void record(Candidate candidate) {
    if (!candidate.feasible() || tooHigh(candidate)) {
      return;
    }
    if (candidate.objective() < least) {
      least = candidate.objective();
      points.removeIf(this::tooHigh);
    }
    Predicate<Candidate> same =
        known -> distances.squared(known, candidate) <= separation * separation;
    if (points.stream().noneMatch(same.and(known -> !candidate.beats(known)))) {
      points.removeIf(same);
      points.add(candidate);
    }
    if (points.size() > MAX_SIZE) {
      points.remove(Collections.max(points, Candidate.BEST_FIRST));
    }
  }

  List<Candidate> bestFirst() {
    return points.stream().sorted(Candidate.BEST_FIRST).toList();
  }

  private boolean tooHigh(Candidate candidate) {
    return candidate.objective() > least + threshold + ROUNDING_ULPS * Math.ulp(least);
  }
}
