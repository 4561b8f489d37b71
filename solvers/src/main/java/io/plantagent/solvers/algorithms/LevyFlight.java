package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Box;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;

/** Levy flights by Mantegna's method: equations 8 to 11 of the ant lion paper. */
final class LevyFlight {
  /** The paper scales its flights for a box this wide, around the origin. */
  private static final double PAPER_WIDTH = 10;

  private final double beta;
  private final double sigma;
  private final double scale;

  LevyFlight(double beta, double scale) {
    this.beta = beta;
    this.scale = scale;
    double above = Gamma.gamma(1 + beta) * Math.sin(Math.PI * beta / 2);
    double below = Gamma.gamma((1 + beta) / 2) * beta * Math.pow(2, (beta - 1) / 2);
    sigma = Math.pow(above / below, 1 / beta);
  }

  double step(RandomGenerator random) {
    return sigma * random.nextGaussian() / Math.pow(Math.abs(random.nextGaussian()), 1 / beta);
  }

  /** A point whose coordinates are the running sums of one flight from the middle of the box. */
  double[] landing(Box box, RandomGenerator random) {
    double[] point = new double[box.dimension()];
    double flown = 0;
    for (int i = 0; i < point.length; i++) {
      flown += step(random);
      point[i] = box.clamp(i, box.at(i, 0.5 + scale * flown / PAPER_WIDTH));
    }
    return point;
  }
}
