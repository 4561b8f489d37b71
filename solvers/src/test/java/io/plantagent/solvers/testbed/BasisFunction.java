package io.plantagent.solvers.testbed;

import io.plantagent.solvers.search.Vectors;

/** The functions that the CEC 2015 compositions blend, each with its scale and its weight. */
enum BasisFunction {
  SPHERE(1, 1),
  ELLIPTIC(1, 1e-6),
  CIGAR(1, 1e-6),
  DISCUS(1, 1e-4),
  POWERS(1, 1e-5),
  ROSENBROCK(0.02048, 0.1),
  RASTRIGIN(0.0512, 10),
  HAPPY_CAT(0.05, 10),
  SCAFFER(1, 100),
  SCHWEFEL(10, 1),
  HG_BAT(0.05, 10),
  ACKLEY(1, 0.1),
  WEIERSTRASS(0.005, 2.5),
  KATSUURA(0.05, 1e-3),
  GRIEWANK_ROSENBROCK(0.05, 2.5);

  private static final double WEIERSTRASS_FLOOR = weierstrass(0);

  final double scale;
  final double weight;

  BasisFunction(double scale, double weight) {
    this.scale = scale;
    this.weight = weight;
  }

  double value(double[] z) {
    int n = z.length;
    double squares = Vectors.dot(z, z);
    double lessOne = squares - 2 * Shapes.sum(z, v -> v) + n;
    double sumLessOne = Shapes.sum(z, v -> v - 1);
    double tail = (lessOne / 2 + sumLessOne) / n + 0.5;
    return switch (this) {
      case SPHERE -> squares;
      case ELLIPTIC -> indexed(n, j -> Math.pow(1e6, j / (n - 1.0)) * z[j] * z[j]);
      case CIGAR -> indexed(n, j -> (j == 0 ? 1 : 1e6) * z[j] * z[j]);
      case DISCUS -> indexed(n, j -> (j == 0 ? 1e6 : 1) * z[j] * z[j]);
      case POWERS -> Math.sqrt(indexed(n, j -> Math.pow(Math.abs(z[j]), 2 + 4 * j / (n - 1.0))));
      case ROSENBROCK -> indexed(n - 1, j -> Shapes.valley(z[j] + 1, z[j + 1] + 1));
      case RASTRIGIN -> Shapes.rastrigin(z);
      case HAPPY_CAT -> Math.pow(Math.abs(lessOne - n), 0.25) + tail;
      case HG_BAT -> Math.sqrt(Math.abs(lessOne * lessOne - sumLessOne * sumLessOne)) + tail;
      case SCAFFER ->
          indexed(n, j -> Shapes.schaffer(z[j] * z[j] + z[(j + 1) % n] * z[(j + 1) % n]));
      case SCHWEFEL -> Shapes.sum(z, v -> 418.9828872724338 - schwefel(v + 420.9687462275036, n));
      case ACKLEY -> Shapes.ackley(z);
      case WEIERSTRASS -> Shapes.sum(z, v -> weierstrass(v) - WEIERSTRASS_FLOOR);
      case KATSUURA ->
          10.0
              / (n * n)
              * Math.expm1(
                  10 / Math.pow(n, 1.2) * indexed(n, j -> Math.log1p((j + 1) * roughness(z[j]))));
      case GRIEWANK_ROSENBROCK ->
          indexed(
              n, j -> Shapes.griewank(new double[] {Shapes.valley(z[j] + 1, z[(j + 1) % n] + 1)}));
    };
  }

  private static double indexed(int count, java.util.function.IntToDoubleFunction term) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += term.applyAsDouble(j);
    }
    return sum;
  }

  private static double schwefel(double u, int n) {
    double size = Math.abs(u);
    double folded = size <= 500 ? size : 500 - size % 500;
    double beyond = Math.max(0, size - 500);
    return Math.signum(u) * folded * Math.sin(Math.sqrt(folded)) - beyond * beyond / (10_000.0 * n);
  }

  private static double weierstrass(double z) {
    double sum = 0;
    double turns = z + 0.5;
    for (int k = 0; k <= 20; k++, turns *= 3) {
      sum += Math.cos(2 * Math.PI * (turns - Math.rint(turns))) / (1 << k);
    }
    return sum;
  }

  private static double roughness(double z) {
    double sum = 0;
    for (double power = 2; power <= 0x1p32; power *= 2) {
      sum += Math.abs(power * z - Math.rint(power * z)) / power;
    }
    return sum;
  }
}
