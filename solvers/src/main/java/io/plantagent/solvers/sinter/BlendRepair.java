package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a swarm's point to a nearby blend within the limits. It knows nothing of cost or iron, so
 * the search is all the swarm's.
 */
final class BlendRepair {
  private static final int ATTEMPTS = 4;
  private static final double BROKEN = LinearProgram.SLACK / 100;

  private final FeasibleRegion region;
  private final LinearConstraint[] rows;
  private final LinearConstraint whole;
  private final boolean convex;

  BlendRepair(FeasibleRegion region) {
    this.region = region;
    this.rows = region.rows.values().toArray(LinearConstraint[]::new);
    double[] ones = new double[region.lower.length];
    Arrays.fill(ones, 1);
    this.whole = new LinearConstraint(ones, 1);
    this.convex = region.isConvex();
  }

  void apply(double[] shares) {
    project(shares, region.lower, region.upper);
    if (convex) {
      return;
    }
    double[] lower = region.lower.clone();
    double[] upper = new double[shares.length];
    IntStream.range(0, shares.length)
        .filter(i -> lower[i] > 0 || shares[i] > region.lowest[i] / 2)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i -> region.lower[i] > 0 ? -2 : -shares[i] / region.upper[i]))
        .limit(region.mostRunning)
        .forEach(
            i -> {
              lower[i] = Math.max(lower[i], region.lowest[i]);
              upper[i] = region.upper[i];
            });
    Arrays.setAll(lower, i -> Math.min(lower[i], upper[i]));
    project(shares, lower, upper);
  }

  private void project(double[] shares, double[] lower, double[] upper) {
    boolean within = false;
    for (int attempt = 0; attempt < ATTEMPTS && !within; attempt++) {
      rescale(shares, lower, upper);
      within = settle(shares, lower, upper);
    }
    if (!within) {
      rescale(shares, lower, upper);
    }
  }

  /** Into the bounds and to a total of 1, each share in proportion to the room that it has. */
  private static void rescale(double[] shares, double[] lower, double[] upper) {
    double missing = 1;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = Math.max(lower[i], Math.min(upper[i], shares[i]));
      missing -= shares[i];
    }
    double[] ends = missing > 0 ? upper : lower;
    double room = 0;
    for (int i = 0; i < shares.length; i++) {
      room += ends[i] - shares[i];
    }
    double part = room == 0 || Math.abs(missing) < 1e-14 ? 0 : Math.min(1, missing / room);
    for (int i = 0; i < shares.length; i++) {
      shares[i] += part * (ends[i] - shares[i]);
    }
  }

  /** Stands on the most broken limit, then on the next too, and so on. False at a dead end. */
  private boolean settle(double[] shares, double[] lower, double[] upper) {
    boolean[] pinned = new boolean[shares.length];
    List<LinearConstraint> standing = new ArrayList<>(List.of(whole));
    while (true) {
      boolean clipped = false;
      for (int i = 0; i < shares.length; i++) {
        double inside = Math.max(lower[i], Math.min(upper[i], shares[i]));
        clipped |= inside != shares[i];
        pinned[i] |= inside != shares[i] || lower[i] == upper[i];
        shares[i] = inside;
      }
      if (!clipped) {
        LinearConstraint worst = mostBroken(shares);
        if (worst == null) {
          return true;
        }
        standing.add(worst);
      }
      if (!standOn(standing, pinned, shares)) {
        return false;
      }
    }
  }

  private @Nullable LinearConstraint mostBroken(double[] shares) {
    LinearConstraint worst = null;
    double most = BROKEN;
    for (LinearConstraint row : rows) {
      double excess = row.excess(shares);
      if (excess > most) {
        worst = row;
        most = excess;
      }
    }
    return worst;
  }

  /** The shortest move of the free shares that makes every row exact, by Gram-Schmidt. */
  private static boolean standOn(
      List<LinearConstraint> standing, boolean[] pinned, double[] shares) {
    double[][] ways = new double[standing.size()][];
    for (int r = 0; r < ways.length; r++) {
      double[] way = standing.get(r).weights().clone();
      for (int i = 0; i < way.length; i++) {
        way[i] = pinned[i] ? 0 : way[i];
      }
      for (int earlier = 0; earlier < r; earlier++) {
        Vectors.addScaled(way, -Vectors.dot(way, ways[earlier]), ways[earlier]);
      }
      double length = Vectors.length(way);
      if (length < 1e-4) {
        return false;
      }
      Vectors.scale(way, 1 / length);
      ways[r] = way;
      Vectors.addScaled(shares, -standing.get(r).excess(shares) / length, way);
    }
    return true;
  }
}
