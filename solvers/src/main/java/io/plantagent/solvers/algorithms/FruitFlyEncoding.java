package io.plantagent.solvers.algorithms;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Parameter;
import io.plantagent.solvers.search.Search;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * How a fruit fly's place becomes a point of the problem.
 *
 * <p>The papers give each variable a place (X, Y), start it in [0, 10], and take the variable to be
 * 1 / distance from the origin. That reaches no negative value and drifts toward zero, so by
 * default a fly's place is the point itself, with ten units of flight spanning each variable's
 * range.
 */
final class FruitFlyEncoding {
  static final Parameter FLIES = Parameter.count("flies", 200, 1, 100_000, "size of the swarm");
  static final Parameter GENERATIONS =
      Parameter.count("generations", 1000, 1, 1_000_000_000, "length of the run");
  static final Parameter RADIUS =
      Parameter.number("radius", 10, 0.01, 10, "Rmax, the longest flight; 10 spans the box");
  static final Parameter RECIPROCAL =
      Parameter.count(
          "reciprocal", 0, 0, 1, "1 takes each variable as 1 / distance, as first published");

  private static final double FIELD = 10;

  private final Search search;
  private final boolean reciprocal;

  FruitFlyEncoding(Search search, Algorithm settings) {
    this.search = search;
    this.reciprocal = settings.count(RECIPROCAL) == 1;
  }

  /** A fly that has smelt its place. */
  static final class Fly {
    final Candidate smell;
    private final double @Nullable [] place;

    Fly(Candidate smell, double @Nullable [] place) {
      this.smell = smell;
      this.place = place;
    }
  }

  /** A fly set down at random, or on the warm start if it is the first. */
  Fly anywhere() {
    if (!reciprocal || search.warmStartIsNext()) {
      return new Fly(search.spawn(), null);
    }
    return smell(search.random().doubles(2L * search.box().dimension(), 0, FIELD).toArray());
  }

  /** A fly that has left another's place by up to a radius along each axis. */
  Fly from(Fly origin, double radius) {
    RandomGenerator random = search.random();
    Box box = search.box();
    if (reciprocal) {
      double[] place = placeOf(origin);
      for (int i = 0; i < place.length; i++) {
        place[i] += radius * (2 * random.nextDouble() - 1);
      }
      return smell(place);
    }
    double reach = radius / FIELD;
    double[] point = new double[box.dimension()];
    for (int i = 0; i < point.length; i++) {
      point[i] = origin.smell.x(i) + reach * box.width(i) * (2 * random.nextDouble() - 1);
    }
    return new Fly(search.evaluate(point), null);
  }

  private double[] placeOf(Fly fly) {
    if (fly.place != null) {
      return fly.place.clone();
    }
    double[] place = new double[2 * search.box().dimension()];
    Arrays.setAll(place, i -> i % 2 == 0 ? 1 / fly.smell.x(i / 2) : 0);
    return place;
  }

  private Fly smell(double[] place) {
    double[] point = new double[place.length / 2];
    for (int i = 0; i < point.length; i++) {
      point[i] = 1 / Math.sqrt(place[2 * i] * place[2 * i] + place[2 * i + 1] * place[2 * i + 1]);
    }
    return new Fly(search.evaluate(point), place);
  }
}
