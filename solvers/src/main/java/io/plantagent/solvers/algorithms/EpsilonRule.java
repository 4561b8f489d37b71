package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import java.util.Arrays;
import java.util.List;

/** CAFOABM's comparison of feasible and infeasible points: its equations 22 to 26. */
final class EpsilonRule {
  private final List<Constraint> constraints;
  private final double[] largestViolation;
  private final double wantedShare;
  private final int period;
  private double epsilon;
  private double shareSum;
  private int generations;
  private boolean feasibleSeen;

  EpsilonRule(List<Constraint> constraints, double epsilon, double wantedShare, int period) {
    this.constraints = constraints;
    this.largestViolation = new double[constraints.size()];
    this.epsilon = epsilon;
    this.wantedShare = wantedShare;
    this.period = period;
  }

  /** Takes the scale of each constraint from a generation, and adapts epsilon when it is due. */
  void observe(List<Candidate> generation) {
    Arrays.fill(largestViolation, 0);
    int infeasible = 0;
    for (Candidate candidate : generation) {
      if (candidate.feasible()) {
        feasibleSeen = true;
        continue;
      }
      infeasible++;
      for (int i = 0; i < largestViolation.length && candidate.defined(); i++) {
        largestViolation[i] = Math.max(largestViolation[i], violation(candidate, i));
      }
    }
    if (feasibleSeen) {
      adapt((double) infeasible / generation.size());
    }
  }

  boolean prefers(Candidate a, Candidate b) {
    if (a.feasible() == b.feasible()) {
      return a.feasible() ? a.objective() < b.objective() : normalised(a) < normalised(b);
    }
    return a.feasible() ? !excused(b, a) : excused(a, b);
  }

  double epsilon() {
    return epsilon;
  }

  private boolean excused(Candidate infeasible, Candidate feasible) {
    return infeasible.objective() < feasible.objective() && normalised(infeasible) <= epsilon;
  }

  private double normalised(Candidate candidate) {
    if (!candidate.defined()) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int i = 0; i < largestViolation.length; i++) {
      double violation = violation(candidate, i);
      if (violation > 0) {
        // A leader from an earlier generation may break a limit by more than any of this one.
        sum += violation / Math.max(violation, largestViolation[i]);
      }
    }
    return sum / largestViolation.length;
  }

  private double violation(Candidate candidate, int constraint) {
    return constraints.get(constraint).violation(candidate.constraint(constraint));
  }

  private void adapt(double infeasibleShare) {
    shareSum += infeasibleShare;
    if (++generations < period) {
      return;
    }
    double share = shareSum / period;
    if (share != wantedShare) {
      // A normalised violation is at most 1, so a larger epsilon would only delay its return.
      epsilon = Math.min(1, epsilon * (share < wantedShare ? 1.2 : 0.8));
    }
    shareSum = 0;
    generations = 0;
  }
}
