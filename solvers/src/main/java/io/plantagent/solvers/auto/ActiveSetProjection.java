package io.plantagent.solvers.auto;

import io.plantagent.solvers.search.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The nearest point to a given one that meets linear limits, by the dual active-set method of
 * Goldfarb and Idnani. Any strictly convex quadratic programme is this, after a change of
 * variables.
 */
final class ActiveSetProjection {
  private static final double MET = 1e-13;
  private static final double DEPENDENT = 1e-10;

  private final double[][] normals;
  private final double[] limits;
  private final double[] lengths;
  private final double[] multipliers;
  private final double[] point;
  private final List<Integer> active = new ArrayList<>();

  /** The active normals made orthonormal, and each one's coordinates in that basis. */
  private final List<double[]> basis = new ArrayList<>();

  private final List<double[]> triangle = new ArrayList<>();

  /** Limit k reads normals[k] · point ≤ limits[k]. */
  ActiveSetProjection(double[] start, double[][] normals, double[] limits) {
    this.normals = normals;
    this.limits = limits;
    point = start.clone();
    lengths = Arrays.stream(normals).mapToDouble(Vectors::length).toArray();
    multipliers = new double[limits.length];
  }

  /** Says whether the limits can all be met. */
  boolean solve() {
    double size = Vectors.length(point);
    for (int turn = 0; turn < 3 * limits.length + 10; turn++) {
      size = Math.max(size, Vectors.length(point));
      int worst = mostBroken(MET * size);
      if (worst < 0) {
        return true;
      }
      if (!meet(worst)) {
        return false;
      }
    }
    return false;
  }

  double[] point() {
    return point;
  }

  double multiplier(int limit) {
    return multipliers[limit];
  }

  private int mostBroken(double least) {
    int worst = -1;
    double furthest = least;
    for (int k = 0; k < limits.length; k++) {
      double distance = (Vectors.dot(normals[k], point) - limits[k]) / lengths[k];
      if (lengths[k] > 0 && multipliers[k] == 0 && distance > furthest) {
        worst = k;
        furthest = distance;
      }
    }
    return worst;
  }

  /** Moves onto one limit, letting go of each active one whose multiplier falls to zero. */
  private boolean meet(int limit) {
    while (true) {
      double[] direction = normals[limit].clone();
      double[] rates = inActiveNormals(orthogonalise(direction));
      double room = Vectors.dot(direction, direction);
      boolean free = Math.sqrt(room) > DEPENDENT * lengths[limit];
      double step =
          free
              ? (Vectors.dot(normals[limit], point) - limits[limit]) / room
              : Double.POSITIVE_INFINITY;
      int released = -1;
      for (int j = 0; j < active.size(); j++) {
        if (rates[j] > 0 && multipliers[active.get(j)] / rates[j] < step) {
          step = multipliers[active.get(j)] / rates[j];
          released = j;
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      Vectors.addScaled(point, free ? -step : 0, direction);
      multipliers[limit] += step;
      for (int j = 0; j < active.size(); j++) {
        multipliers[active.get(j)] -= step * rates[j];
      }
      if (released < 0) {
        activate(limit);
        return true;
      }
      release(released);
    }
  }

  private void activate(int limit) {
    double[] direction = normals[limit].clone();
    double[] column = orthogonalise(direction);
    column[active.size()] = Vectors.length(direction);
    Vectors.scale(direction, 1 / column[active.size()]);
    active.add(limit);
    basis.add(direction);
    triangle.add(column);
  }

  private void release(int place) {
    multipliers[active.get(place)] = 0;
    List<Integer> later = List.copyOf(active.subList(place + 1, active.size()));
    for (List<?> list : List.of(active, basis, triangle)) {
      list.subList(place, list.size()).clear();
    }
    later.forEach(this::activate);
  }

  /** Takes the basis out of a vector, twice for accuracy, and gives how much of each it held. */
  private double[] orthogonalise(double[] vector) {
    double[] parts = new double[basis.size() + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < basis.size(); j++) {
        double part = Vectors.dot(vector, basis.get(j));
        Vectors.addScaled(vector, -part, basis.get(j));
        parts[j] += part;
      }
    }
    return parts;
  }

  private double[] inActiveNormals(double[] parts) {
    for (int j = active.size() - 1; j >= 0; j--) {
      double[] column = triangle.get(j);
      parts[j] /= column[j];
      for (int i = 0; i < j; i++) {
        parts[i] -= parts[j] * column[i];
      }
    }
    return parts;
  }
}
