package io.plantagent.solvers.search;

import java.util.ArrayList;
import java.util.List;

/** Feasible points of which none beats another on both objectives, by rising first objective. */
public final class ParetoFront {
  private final List<Candidate> points = new ArrayList<>();

  public int size() {
    return points.size();
  }

  public Candidate get(int index) {
    return points.get(index);
  }

  /** Drops a point that is on the front. */
  public void remove(Candidate point) {
    points.remove(countUpTo(point.objective()) - 1);
  }

  /** Whether some point here is at least as good on both objectives. */
  public boolean covers(Candidate candidate) {
    int place = countUpTo(candidate.objective());
    return place > 0 && points.get(place - 1).objective(1) <= candidate.objective(1);
  }

  public List<Candidate> points() {
    return List.copyOf(points);
  }

  /** Adds a point unless it is infeasible, matched or beaten, and drops those it beats. */
  public boolean offer(Candidate candidate) {
    if (!candidate.feasible() || covers(candidate)) {
      return false;
    }
    int place = countUpTo(candidate.objective());

    if (place > 0 && points.get(place - 1).objective() == candidate.objective()) {
      place--;
    }
    int end = place;
    while (end < points.size() && points.get(end).objective(1) >= candidate.objective(1)) {
      end++;
    }
    points.subList(place, end).clear();
    points.add(place, candidate);
    return true;
  }

  /** How many points have a first objective of at most this. */
  public int countUpTo(double first) {
    int low = 0;
    int high = points.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (points.get(middle).objective() <= first) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Drops the points that alone dominate the least area, down to a size. The two ends stay. */
  public void thinTo(int size) {
    while (points.size() > Math.max(2, size)) {
      int least = 1;
      double leastArea = Double.POSITIVE_INFINITY;
      for (int i = 1; i < points.size() - 1; i++) {
        Candidate point = points.get(i);
        double area =
            (points.get(i + 1).objective() - point.objective())
                * (points.get(i - 1).objective(1) - point.objective(1));
        if (area < leastArea) {
          least = i;
          leastArea = area;
        }
      }
      points.remove(least);
    }
  }
}
