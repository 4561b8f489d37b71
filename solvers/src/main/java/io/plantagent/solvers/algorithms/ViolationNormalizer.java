package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import java.util.Arrays;
import java.util.List;

/** Violations of unlike constraints made comparable: each over its largest in a population. */
final class ViolationNormalizer {
  private final List<Constraint> constraints;
  private final double[] largest;

  ViolationNormalizer(List<Constraint> constraints) {
    this.constraints = constraints;
    largest = new double[constraints.size()];
  }

  void scaleBy(List<Candidate> population) {
    Arrays.fill(largest, 0);
    for (Candidate candidate : population) {
      for (int i = 0; i < largest.length && candidate.defined(); i++) {
        largest[i] = Math.max(largest[i], violation(candidate, i));
      }
    }
  }

  /** The mean over the constraints, from 0 to 1; infinite where the problem is undefined. */
  double normalised(Candidate candidate) {
    if (!candidate.defined()) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int i = 0; i < largest.length; i++) {
      double violation = violation(candidate, i);
      if (violation > 0) {
        // A point from an earlier population may break a limit by more than any of this one.
        sum += violation / Math.max(violation, largest[i]) / largest.length;
      }
    }
    return sum;
  }

  private double violation(Candidate candidate, int constraint) {
    return constraints.get(constraint).violation(candidate.constraint(constraint));
  }
}
