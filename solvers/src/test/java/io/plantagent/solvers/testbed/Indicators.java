package io.plantagent.solvers.testbed;

import io.plantagent.solvers.search.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How good a front of two minimized objectives is, beside the true one. */
public final class Indicators {
  private Indicators() {}

  public static List<double[]> objectives(Outcome outcome) {
    return outcome.front().stream()
        .map(point -> new double[] {point.objective(0), point.objective(1)})
        .toList();
  }

  /** By rising first objective. */
  public static List<double[]> nondominated(List<double[]> points) {
    List<double[]> sorted = new ArrayList<>(points);
    sorted.sort(Arrays::compare);
    List<double[]> front = new ArrayList<>();
    for (double[] point : sorted) {
      if (front.isEmpty() || point[1] < front.get(front.size() - 1)[1]) {
        front.add(point);
      }
    }
    return front;
  }

  /**
   * The area dominated, up to a corner a tenth of the true front's span beyond its worst values, as
   * a share of the true front's.
   */
  public static double hypervolume(List<double[]> front, List<double[]> exact) {
    double[] first = exact.get(0);
    double[] last = exact.get(exact.size() - 1);
    double[] corner = {last[0] + 0.1 * (last[0] - first[0]), first[1] + 0.1 * (first[1] - last[1])};
    return area(front, corner) / area(exact, corner);
  }

  /** The mean distance from a point of the true front to the nearest point found. */
  public static double igd(List<double[]> front, List<double[]> exact) {
    return exact.stream()
        .mapToDouble(
            target ->
                front.stream()
                    .mapToDouble(point -> Math.hypot(point[0] - target[0], point[1] - target[1]))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY))
        .average()
        .orElseThrow();
  }

  private static double area(List<double[]> front, double[] corner) {
    double area = 0;
    double ceiling = corner[1];
    for (double[] point : nondominated(front)) {
      if (point[0] < corner[0] && point[1] < ceiling) {
        area += (corner[0] - point[0]) * (ceiling - point[1]);
        ceiling = point[1];
      }
    }
    return area;
  }
}
