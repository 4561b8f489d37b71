package io.plantagent.solvers.testbed;

import io.plantagent.solvers.search.Vectors;
import java.util.function.DoubleUnaryOperator;

/** The standard shapes that test functions are made of. Each has a least value of zero. */
final class Shapes {
  private Shapes() {}

  static double sum(double[] x, DoubleUnaryOperator term) {
    double sum = 0;
    for (double value : x) {
      sum += term.applyAsDouble(value);
    }
    return sum;
  }

  static double griewank(double[] x) {
    double product = 1;
    for (int i = 0; i < x.length; i++) {
      product *= Math.cos(x[i] / Math.sqrt(i + 1));
    }
    return Vectors.dot(x, x) / 4000 - product + 1;
  }

  static double rosenbrock(double[] x) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      sum += valley(x[i - 1], x[i]);
    }
    return sum;
  }

  static double valley(double a, double b) {
    return 100 * (a * a - b) * (a * a - b) + (a - 1) * (a - 1);
  }

  static double rastrigin(double[] x) {
    return sum(x, v -> v * v - 10 * Math.cos(2 * Math.PI * v) + 10);
  }

  static double ackley(double[] x) {
    return 20
        + Math.E
        - 20 * Math.exp(-0.2 * Math.sqrt(Vectors.dot(x, x) / x.length))
        - Math.exp(sum(x, v -> Math.cos(2 * Math.PI * v)) / x.length);
  }

  static double schaffer(double squares) {
    return 0.5
        + (Math.pow(Math.sin(Math.sqrt(squares)), 2) - 0.5) / Math.pow(1 + 0.001 * squares, 2);
  }
}
