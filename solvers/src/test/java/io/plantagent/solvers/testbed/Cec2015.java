package io.plantagent.solvers.testbed;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.Vectors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A function of the CEC 2015 niching competition, as its organisers define it, at the dimension of
 * the whale swarm paper. Its data is read from {@code data/cec2015} under the property {@code
 * shared.dir}.
 */
public final class Cec2015 {
  private static final int[] DIMENSIONS = {5, 5, 4, 5, 3, 4, 6, 3, 10, 10, 10, 10, 10, 10, 10};
  private static final int[] WHALES = {
    40, 60, 50, 30, 40, 40, 30, 100, 500, 500, 100, 400, 50, 400, 100
  };
  private static final int PARTS = 10;

  private final int number;
  private final int dimension;
  private final double[][] centres;
  private final double[][] rotations;
  private final List<BasisFunction> parts;
  private final List<double[]> optima;

  public Cec2015(int number) {
    this.number = number;
    dimension = DIMENSIONS[number - 1];
    centres = read("shift_data_" + number + ".txt");
    rotations = read("M_" + number + "_D" + dimension + ".txt");
    parts = parts(number);
    double[][] listed =
        number > 8
            ? Arrays.copyOf(centres, PARTS)
            : read("optima_positions_" + number + "_" + dimension + "D.txt");
    optima = Stream.of(listed).filter(point -> error(point) <= tolerance()).toList();
  }

  public Problem problem() {
    return Problem.minimize(Box.cube(dimension, -100, 100), x -> error(x) + least());
  }

  public double least() {
    return 100.0 * number;
  }

  /** How many global optima the function has, by this code's values at the listed points. */
  public int optima() {
    return optima.size();
  }

  /** WSA-IC as its paper sets it for this function, running until its budget ends. */
  public Algorithm wsaIc() {
    return endless("wsa-ic").with("threshold", tolerance());
  }

  public Algorithm endless(String whaleSwarm) {
    return Catalogue.named(whaleSwarm).with("whales", WHALES[number - 1]).with("iterations", 2e9);
  }

  /** Which global optimum a point is, if its value is within the paper's tolerance of the least. */
  public OptionalInt optimumAt(double[] x, double value) {
    if (value - least() > tolerance()) {
      return OptionalInt.empty();
    }
    return IntStream.range(0, optima.size())
        .reduce(
            (a, b) ->
                squaredDistance(x, optima.get(a)) <= squaredDistance(x, optima.get(b)) ? a : b);
  }

  /** How many different global optima a run lists. */
  public long found(Outcome outcome) {
    return outcome.optima().stream()
        .flatMapToInt(point -> optimumAt(point.point(), point.objective()).stream())
        .distinct()
        .count();
  }

  private double tolerance() {
    return number == 7 ? 1e-6 : number == 8 ? 1e-4 : 1e-8;
  }

  private double error(double[] x) {
    if (number <= 8) {
      return Peaks.value(number, transformed(x, 0, Peaks.scale(number)));
    }
    double weights = 0;
    double sum = 0;
    for (int i = 0; i < PARTS; i++) {
      BasisFunction part = parts.get(i);
      double squared = squaredDistance(x, centres[i]);
      double weight =
          squared == 0
              ? 1e99
              : Math.exp(-squared / (2 * dimension * Math.pow(sigma(i), 2))) / Math.sqrt(squared);
      double bias = number == 10 ? 10 * i : number >= 14 ? 20 * i : 0;
      // Inside the box no weight is small enough to underflow.
      weights += weight;
      sum += weight * (part.weight * part.value(transformed(x, i, part.scale)) + bias);
    }
    return sum / weights;
  }

  private int sigma(int part) {
    return switch (number) {
      case 9 -> 10 + 10 * (part % 2);
      case 10, 13 -> 10 + 10 * part;
      case 11 -> 10;
      default -> 10 + 10 * (part / 2);
    };
  }

  private double[] transformed(double[] x, int part, double scale) {
    double[] offset = new double[dimension];
    double[] z = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      offset[i] = scale * (x[i] - centres[part][i]);
    }
    for (int i = 0; i < dimension; i++) {
      z[i] = Vectors.dot(offset, rotations[part * dimension + i]);
    }
    return z;
  }

  private double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < dimension; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  private static List<BasisFunction> parts(int number) {
    List<BasisFunction> names =
        switch (number) {
          case 9 ->
              List.of(
                  BasisFunction.SPHERE,
                  BasisFunction.ELLIPTIC,
                  BasisFunction.CIGAR,
                  BasisFunction.DISCUS,
                  BasisFunction.POWERS);
          case 10 ->
              List.of(
                  BasisFunction.ELLIPTIC,
                  BasisFunction.POWERS,
                  BasisFunction.CIGAR,
                  BasisFunction.DISCUS,
                  BasisFunction.SPHERE);
          case 11, 12 ->
              List.of(
                  BasisFunction.ROSENBROCK,
                  BasisFunction.RASTRIGIN,
                  BasisFunction.HAPPY_CAT,
                  BasisFunction.SCAFFER,
                  BasisFunction.SCHWEFEL);
          case 14 -> List.of(BasisFunction.RASTRIGIN, BasisFunction.SCHWEFEL);
          default ->
              List.of(
                  BasisFunction.ROSENBROCK,
                  BasisFunction.HG_BAT,
                  BasisFunction.RASTRIGIN,
                  BasisFunction.ACKLEY,
                  BasisFunction.WEIERSTRASS,
                  BasisFunction.KATSUURA,
                  BasisFunction.SCAFFER,
                  BasisFunction.GRIEWANK_ROSENBROCK,
                  BasisFunction.HAPPY_CAT,
                  BasisFunction.SCHWEFEL);
        };
    // Five are taken two each; two alternate.
    return IntStream.range(0, PARTS)
        .mapToObj(i -> names.get(names.size() == 5 ? i / 2 : i % names.size()))
        .toList();
  }

  private static double[][] read(String name) {
    String shared =
        System.getProperty("shared.dir", System.getProperty("project.root") + "/../shared");
    Path file = Path.of(shared, "data", "cec2015", name);
    try {
      return Files.readAllLines(file).stream()
          .filter(line -> !line.isBlank())
          .map(
              line ->
                  Stream.of(line.strip().split("[\\s,]+"))
                      .mapToDouble(Double::parseDouble)
                      .toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot read " + file + ": set -Dshared.dir to the folder that holds data/cec2015", e);
    }
  }
}
