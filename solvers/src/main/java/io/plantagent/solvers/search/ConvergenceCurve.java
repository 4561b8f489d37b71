package io.plantagent.solvers.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A convergence curve of bounded size. It thins evenly, and keeps its first and last points. */
final class ConvergenceCurve {
  static final int MAX_POINTS = 200;

  private final List<Improvement> points = new ArrayList<>();
  private long stride = 1;
  private long seen;
  private @Nullable Improvement last;

  void add(Improvement improvement) {
    last = improvement;
    if (seen++ % stride != 0) {
      return;
    }
    points.add(improvement);
    if (points.size() == MAX_POINTS) {
      for (int i = 0; i < MAX_POINTS / 2; i++) {
        points.set(i, points.get(2 * i));
      }
      points.subList(MAX_POINTS / 2, MAX_POINTS).clear();
      stride *= 2;
    }
  }

  List<Improvement> points() {
    List<Improvement> all = new ArrayList<>(points);
    if (last != null && !last.equals(all.get(all.size() - 1))) {
      all.add(last);
    }
    return List.copyOf(all);
  }
}
