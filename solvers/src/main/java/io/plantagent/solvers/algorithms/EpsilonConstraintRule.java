package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Constraint;
import java.util.List;

/** CAFOABM's comparison of feasible and infeasible points: its equations 22 to 26. */
final class EpsilonConstraintRule {
  private final ViolationNormalizer violations;
  private final double wantedShare;
  private final int period;
  private double epsilon;
  private double shareSum;
  private int generations;
  private boolean feasibleSeen;

  EpsilonConstraintRule(
      List<Constraint> constraints, double epsilon, double wantedShare, int period) {
    this.violations = new ViolationNormalizer(constraints);
    this.epsilon = epsilon;
    this.wantedShare = wantedShare;
    this.period = period;
  }

  /** Takes the scale of each constraint from a generation, and adapts epsilon when it is due. */
  void observe(List<Candidate> generation) {
    violations.scaleBy(generation);
    int infeasible = 0;
    for (Candidate candidate : generation) {
      infeasible += candidate.feasible() ? 0 : 1;
    }
    feasibleSeen |= infeasible < generation.size();
    if (feasibleSeen) {
      adapt((double) infeasible / generation.size());
    }
  }

  boolean prefers(Candidate a, Candidate b) {
    if (a.feasible() == b.feasible()) {
      return a.feasible()
          ? a.objective() < b.objective()
          : violations.normalised(a) < violations.normalised(b);
    }
    return a.feasible() ? !excused(b, a) : excused(a, b);
  }

  double epsilon() {
    return epsilon;
  }

  private boolean excused(Candidate infeasible, Candidate feasible) {
    return infeasible.objective() < feasible.objective()
        && violations.normalised(infeasible) <= epsilon;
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
