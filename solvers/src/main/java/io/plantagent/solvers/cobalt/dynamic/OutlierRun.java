package io.plantagent.solvers.cobalt.dynamic;

import java.util.ArrayList;
import java.util.List;

/** A run of wild results of one assay, all on one side of the estimate. */
final class OutlierRun {
  /** Two results agree if one is at most this factor as far out as the other. */
  private static final double AGREEMENT = 2.5;

  private static final int MOST_KEPT = 8;

  /** {@code surprise} is the logarithm of the result over the estimate. */
  record Sample(double hour, double result, double surprise) {}

  private final int neededHigh;
  private final int neededLow;
  private final List<Sample> run = new ArrayList<>();

  OutlierRun(int neededHigh, int neededLow) {
    this.neededHigh = neededHigh;
    this.neededLow = neededLow;
  }

  void clear() {
    run.clear();
  }

  /** Adds a wild result, and returns those that now show a lasting shift; usually none. */
  List<Sample> add(Sample sample) {
    run.removeIf(earlier -> earlier.surprise * sample.surprise < 0);
    run.add(sample);
    List<Sample> agreeing =
        run.stream()
            .filter(
                other ->
                    Math.abs(Math.log(other.surprise / sample.surprise)) <= Math.log(AGREEMENT))
            .toList();
    if (agreeing.size() >= (sample.surprise > 0 ? neededHigh : neededLow)) {
      run.clear();
      return agreeing;
    }
    if (run.size() > MOST_KEPT) {
      run.remove(0);
    }
    return List.of();
  }
}
