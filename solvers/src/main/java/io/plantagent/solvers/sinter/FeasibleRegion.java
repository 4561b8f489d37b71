package io.plantagent.solvers.sinter;

import io.plantagent.solvers.search.Vectors;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The blends that some limits allow. */
final class FeasibleRegion {
  /** A share under this is rounding, and counts as off. */
  static final double DUST = 1e-9;

  final double[] lower;
  final double[] upper;

  /** A share is 0 or at least this. */
  final double[] lowest;

  final int mostRunning;
  final Map<Limit, LinearConstraint> rows = new LinkedHashMap<>();

  FeasibleRegion(
      MassBalance balance, Collection<Limit> limits, Function<Limit, LinearConstraint> rowOf) {
    lower = new double[balance.size];
    upper = new double[balance.size];
    lowest = new double[balance.size];
    Arrays.fill(upper, 1);
    int most = balance.size;
    for (Limit limit : limits) {
      if (limit.kind() == Limit.Kind.MAX_MATERIALS) {
        most = (int) Math.min(most, limit.value());
      } else if (limit.kind() == Limit.Kind.MIN_FEED) {
        IntStream feeders =
            limit.subject().isEmpty()
                ? IntStream.range(0, balance.size)
                : IntStream.of(balance.place(limit.subject()));
        feeders.forEach(i -> lowest[i] = Math.max(lowest[i], balance.share(limit)));
      } else if (!limit.kind().isBound()) {
        rows.put(limit, rowOf.apply(limit));
      } else if (limit.side() == Limit.Side.MIN) {
        int i = balance.place(limit.subject());
        lower[i] = Math.max(lower[i], balance.share(limit));
      } else {
        int i = balance.place(limit.subject());
        upper[i] = Math.min(upper[i], balance.share(limit));
      }
    }
    mostRunning = most;
    for (int i = 0; i < balance.size; i++) {
      upper[i] = upper[i] < lowest[i] - 1e-13 ? 0 : upper[i];
      lower[i] = lower[i] > 0 ? Math.max(lower[i], lowest[i]) : 0;
    }
  }

  /** Whether no feeder has to be chosen on or off. */
  boolean isConvex() {
    return mostRunning == lower.length && Arrays.stream(lowest).allMatch(share -> share == 0);
  }

  /** Settles every choice of on or off as in {@code shares}, which leaves a linear programme. */
  FeasibleRegion switchedAs(double[] shares) {
    boolean full = running(shares) >= mostRunning;
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] > 0) {
        lower[i] = Math.max(lower[i], lowest[i]);
      } else if (full || lowest[i] > 0) {
        upper[i] = 0;
      }
    }
    return this;
  }

  static int running(double[] shares) {
    int count = 0;
    for (double share : shares) {
      count += share > 0 ? 1 : 0;
    }
    return count;
  }

  /** The last point within the linear limits on the line from {@code from} through {@code via}. */
  double[] farEnd(double[] from, double[] via) {
    double[] way = new double[from.length];
    Arrays.setAll(way, i -> via[i] - from[i]);
    // Slower approaches are rounding along a limit that both points stand on.
    double noise = 1e-6 * Vectors.length(way);
    double reach = Double.MAX_VALUE;
    for (int i = 0; i < way.length; i++) {
      if (Math.abs(way[i]) > noise) {
        reach = Math.min(reach, ((way[i] > 0 ? upper[i] : lower[i]) - via[i]) / way[i]);
      }
    }
    for (LinearConstraint row : rows.values()) {
      double approach = Vectors.dot(row.weights(), way);
      if (approach > noise * LinearConstraint.SCALE) {
        reach = Math.min(reach, -row.excess(via) / approach);
      }
    }
    double[] end = new double[way.length];
    for (int i = 0; i < end.length; i++) {
      end[i] = via[i] + Math.max(0, reach) * way[i];
    }
    return end;
  }
}
