package io.plantagent.solvers.formula;

import io.plantagent.solvers.search.Box;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * How far the search may miss a constraint. It will use all that it is given, so a constraint on
 * traces must get less than one on tonnes, and none can be held more finely than it is computed.
 */
final class ConstraintTolerances {
  // All are inside Relation.TOLERANCE, which leaves the user room to round.
  private static final double INEQUALITY = 1e-9;
  private static final double EQUALITY = 1e-8;
  private static final double WIDEST_EQUALITY = Relation.TOLERANCE / 2;

  private static final int SAMPLES = 15;
  private static final double ROUNDINGS = 8;

  private ConstraintTolerances() {}

  static double of(CompiledFormula excess, boolean equality, Box box) {
    // The same points whatever the run's seed, so that every run solves the same problem.
    SplittableRandom random = new SplittableRandom(0);
    double[] sides = new double[SAMPLES];
    double[] roundings = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      excess.value(box.randomPoint(random));
      sides[i] = excess.smallerOperand();
      roundings[i] = excess.rounding();
    }
    double wanted = (equality ? EQUALITY : INEQUALITY) * Math.min(1, median(sides, 1));
    double possible = ROUNDINGS * median(roundings, 0);
    return Math.max(wanted, Math.min(equality ? WIDEST_EQUALITY : INEQUALITY, possible));
  }

  private static double median(double[] sizes, double otherwise) {
    double[] known = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    return known.length == 0 ? otherwise : known[known.length / 2];
  }
}
