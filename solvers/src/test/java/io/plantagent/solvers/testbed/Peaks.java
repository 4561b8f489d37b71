package io.plantagent.solvers.testbed;

import java.util.function.DoubleBinaryOperator;

/** The shapes of CEC 2015 F1 to F8, of a point already shifted, scaled and rotated. */
final class Peaks {
  private Peaks() {}

  static double scale(int function) {
    return switch (function) {
      case 1, 2 -> 1;
      case 6, 8 -> 0.2;
      default -> 0.05;
    };
  }

  static double value(int function, double[] z) {
    return switch (function) {
      case 1 -> Shapes.sum(z, v -> 200 + twoPeakTrap(v + 20));
      case 2 -> Shapes.sum(z, v -> 200 + fivePeakTrap(v));
      case 3 -> Shapes.sum(z, v -> comb(v + 0.1, v + 0.1, 1));
      case 4 -> Shapes.sum(z, v -> comb(v + 0.1, v + 0.1, Math.pow(0.25, v * v / 0.64)));
      case 5 -> Shapes.sum(z, v -> unevenComb(v + 0.079699392688696));
      case 6 -> pairs(z, (a, b) -> himmelblau(a + 3, b + 2));
      case 7 -> pairs(z, (a, b) -> 4.126514 + camel(a + 0.089842, b - 0.712656));
      default -> 1 + Shapes.sum(z, v -> vincent(v + 4.1112)) / z.length;
    };
  }

  private static double twoPeakTrap(double y) {
    if (y < 15) {
      return y < 0 ? y * y - 160 : -160 * (15 - y) / 15;
    }
    return y <= 20 ? -40 * (y - 15) : (y - 20) * (y - 20) - 200;
  }

  private static double fivePeakTrap(double y) {
    if (y < 0 || y > 30) {
      return (y < 0 ? y * y : (y - 30) * (y - 30)) - 200;
    }
    return switch ((int) (y / 2.5)) {
      case 0 -> -80 * (2.5 - y);
      case 1 -> -64 * (y - 2.5);
      // Discontinuous, as in the organisers' program.
      case 2 -> y * y - 160;
      case 3, 4 -> -28 * (y - 7.5);
      case 5, 6 -> -28 * (17.5 - y);
      case 7, 8 -> -32 * (y - 17.5);
      case 9, 10 -> -32 * (27.5 - y);
      default -> -80 * (y - 27.5);
    };
  }

  private static double unevenComb(double y) {
    return comb(y, y > 0 ? Math.pow(y, 0.75) - 0.05 : 0, 1);
  }

  private static double comb(double y, double phase, double depth) {
    if (y < 0 || y > 1) {
      return 1 + y * y;
    }
    double square = Math.pow(Math.sin(5 * Math.PI * phase), 2);
    return 1 - depth * square * square * square;
  }

  private static double himmelblau(double a, double b) {
    return Math.pow(a * a + b - 11, 2) + Math.pow(a + b * b - 7, 2);
  }

  private static double camel(double a, double b) {
    return 4 * ((4 - 2.1 * a * a + a * a * a * a / 3) * a * a + a * b + (4 * b * b - 4) * b * b);
  }

  private static double vincent(double y) {
    if (y < 0.25) {
      return Math.pow(0.25 - y, 2) - Math.sin(10 * Math.log(2.5));
    }
    return Math.pow(Math.max(0, y - 10), 2) - Math.sin(10 * Math.log(Math.min(y, 10)));
  }

  private static double pairs(double[] z, DoubleBinaryOperator term) {
    double sum = 0;
    for (int i = 0; i < z.length; i += 2) {
      sum += term.applyAsDouble(z[i], z[i + 1]);
    }
    return sum;
  }
}
