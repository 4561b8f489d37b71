package io.plantagent.solvers.furnace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Small stand-ins for a long record, on which a wide search costs little. */
final class DownsampledRecords {
  private static final int READINGS = 200;
  private static final int ZOOM = 8;

  private DownsampledRecords() {}

  /** The whole record averaged down, then ever closer looks at its most active part. */
  static List<History> of(History history) {
    List<History> copies = new ArrayList<>(List.of(thinned(history)));
    RecordSegment part =
        Collections.max(
            history.segments, Comparator.comparingDouble(s -> movement(s.powerProfile)));
    while (part.size() > ZOOM * READINGS / 2) {
      part = mostActive(part, Math.max(READINGS, part.size() / ZOOM));
      if (part.end() > part.start) {
        copies.add(thinned(history.with(List.of(part))));
      }
    }
    return copies;
  }

  private static History thinned(History history) {
    int longest = history.segments.stream().mapToInt(RecordSegment::size).max().orElseThrow();
    int group =
        Math.min((history.size() - 1) / READINGS + 1, longest / (4 * History.SHORTEST_SEGMENT));
    if (group <= 1) {
      return history;
    }
    // Times on a grid repeat their intervals, and so their transitions.
    double grid = Math.scalb(1.0, Math.getExponent(group * history.interval())) / 8;
    return history.with(
        history.segments.stream()
            .filter(segment -> segment.size() / group >= History.SHORTEST_SEGMENT)
            .map(segment -> thinned(segment, group, grid))
            .toList());
  }

  private static RecordSegment thinned(RecordSegment segment, int group, double grid) {
    double[] times = new double[segment.size() / group];
    double[] temperatures = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      times[i] = grid * Math.rint(ArraySums.mean(segment.times, i * group, (i + 1) * group) / grid);
      temperatures[i] = ArraySums.mean(segment.temperatures, i * group, (i + 1) * group);
    }
    return new RecordSegment(
        times, temperatures, segment.powerProfile.coarsened(8 * grid), segment.free, times[0]);
  }

  /** The run of so many readings in whose first part the power moves most. */
  private static RecordSegment mostActive(RecordSegment segment, int length) {
    int best = 0;
    double most = -1;
    for (int from = 0; from + length <= segment.size(); from += length / 4) {
      double moved =
          movement(
              segment.powerProfile.between(segment.times[from], segment.times[from + length / 2]));
      if (moved > most) {
        most = moved;
        best = from;
      }
    }
    return segment.slice(
        best, best + length, segment.times[best + length - 1] - segment.times[best]);
  }

  private static double movement(PowerProfile powerProfile) {
    double sum = 0;
    double level = powerProfile.before;
    for (double next : powerProfile.levels) {
      sum += Math.abs(next - level);
      level = next;
    }
    return sum;
  }
}
