package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;

/** What to minimize over the shares. */
sealed interface BlendObjective {

  double at(double[] shares);

  /** One weighted sum over another, as every cost, grade and ratio is. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the inner loops.
  record Quotient(double[] over, double[] under) implements BlendObjective {
    @Override
    public double at(double[] shares) {
      return Vectors.dot(over, shares) / Vectors.dot(under, shares);
    }

    /** The weights whose sum is at most zero wherever the quotient is at most {@code level}. */
    double[] less(double level) {
      double[] weights = new double[over.length];
      Arrays.setAll(weights, i -> over[i] - level * under[i]);
      return weights;
    }

    Quotient negated() {
      return new Quotient(Arrays.stream(over).map(weight -> -weight).toArray(), under);
    }

    /** The shares add up to 1, so equal weights below leave a plain sum. */
    boolean isLinear() {
      for (double weight : under) {
        if (weight != under[0]) {
          return false;
        }
      }
      return true;
    }
  }

  /** A weighted sum of how far each share is above its mark: at equal weights, a distance. */
  @SuppressWarnings("ArrayRecordComponent")
  record Excess(double[] marks, double[] weights) implements BlendObjective {
    @Override
    public double at(double[] shares) {
      double sum = 0;
      for (int i = 0; i < shares.length; i++) {
        sum += weights[i] * Math.max(0, shares[i] - marks[i]);
      }
      return sum;
    }
  }
}
