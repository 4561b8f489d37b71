package io.plantagent.solvers.testbed;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The papers' test functions of one objective. */
public enum TestFunction {
  FLY_GRIEWANK(30, 1.28),
  ROSENBROCK(30, 2.048),
  FLY_RASTRIGIN(30, 5.12),
  ALPINE(30, 10),
  SCHWEFEL(30, 500),
  SCHAFFER(30, 100),
  FISH_RASTRIGIN(2, 5.12),
  FISH_GRIEWANK(2, 600),
  BALL_GUIDE(4, 0),
  SPHERE(30, 100),
  SCHWEFEL_2_22(10, 10),
  EGGCRATE(2, 10),
  SALOMON(10, 5),
  LION_GRIEWANK(10, 600),
  ACKLEY(10, 32);

  private final int dimension;
  private final double halfWidth;

  TestFunction(int dimension, double halfWidth) {
    this.dimension = dimension;
    this.halfWidth = halfWidth;
  }

  public Problem published() {
    return Problem.minimize(box(), this::value);
  }

  /**
   * The optimum moved by 5 to 20% of the range along each axis, the same way in every run.
   * Schwefel's is near a corner already and falls away outside its box, so its axes are mirrored at
   * random.
   */
  public Problem shifted() {
    SplittableRandom random = new SplittableRandom(2015);
    double[] shift = new double[dimension];
    Arrays.setAll(
        shift, i -> 2 * halfWidth * random.nextDouble(0.05, 0.2) * (random.nextBoolean() ? 1 : -1));
    return Problem.minimize(
        box(),
        x -> {
          double[] moved = new double[dimension];
          for (int i = 0; i < dimension; i++) {
            moved[i] = this == SCHWEFEL ? x[i] * Math.signum(shift[i]) : x[i] - shift[i];
          }
          return value(moved);
        });
  }

  private Box box() {
    return this == BALL_GUIDE
        ? Box.of(
            new Interval(30, 90), new Interval(30, 60), new Interval(0.3, 1), new Interval(40, 80))
        : Box.cube(dimension, -halfWidth, halfWidth);
  }

  private double value(double[] x) {
    double squares = Vectors.dot(x, x);
    double radius = Math.sqrt(squares);
    return switch (this) {
      case FLY_GRIEWANK, FISH_GRIEWANK, LION_GRIEWANK -> Shapes.griewank(x);
      case ROSENBROCK -> Shapes.rosenbrock(x);
      case FLY_RASTRIGIN, FISH_RASTRIGIN -> Shapes.rastrigin(x);
      case ALPINE -> Shapes.sum(x, v -> Math.abs(v * Math.sin(v) + 0.1 * v));
      case SCHWEFEL -> Shapes.sum(x, v -> -v * Math.sin(Math.sqrt(Math.abs(v))));
      case SCHAFFER -> Shapes.schaffer(squares);
      case BALL_GUIDE -> thrust(Math.toRadians(x[0]), Math.toRadians(x[1]), x[2], x[3]);
      case SPHERE -> squares;
      case SCHWEFEL_2_22 ->
          Shapes.sum(x, Math::abs) + Math.abs(Arrays.stream(x).reduce(1, (a, b) -> a * b));
      case EGGCRATE -> squares + 25 * Shapes.sum(x, v -> Math.pow(Math.sin(v), 2));
      case SALOMON -> 1 - Math.cos(2 * Math.PI * radius) + 0.1 * radius;
      case ACKLEY -> Shapes.ackley(x);
    };
  }

  private static double thrust(double alpha, double beta, double phi, double p0) {
    double along = 50 * Math.cos(alpha) / Math.sin(beta);
    double across = 50 * Math.sin(alpha) / Math.cos(beta);
    double load = (p0 / Math.sin(beta) + along + across / 2) / 4;
    return 0.02
        * Math.sqrt(0.5 * phi)
        * (8 * p0 + along + across)
        / (Math.sin(beta) * Math.sqrt(load));
  }
}
