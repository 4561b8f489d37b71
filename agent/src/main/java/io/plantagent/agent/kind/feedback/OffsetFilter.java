package io.plantagent.agent.kind.feedback;

import java.util.List;

/**
 * The offset between a measurement and its model, as a weighted mean of recent results. A wild
 * result is left out, until three in a row agree.
 *
 * @param weight how many results the offset rests on, since the start or the last jump
 * @param trend the recent mean of the results' differences from the offset
 * @param meanSquare the mean square of those differences
 * @param wild the latest results, if they were wild
 */
record OffsetFilter(
    double offset, int weight, double trend, double meanSquare, List<ComparedResult> wild) {
  static final OffsetFilter EMPTY = new OffsetFilter(0, 0, 0, 0, List.of());
  static final double WILD_DEVIATIONS = 4;

  private static final int WILD_TO_BELIEVE = 3;

  /** After 15 results, 3.5% of a change is left. */
  private static final double GAIN = 0.2;

  /**
   * An analyser that reports every second is averaged over this long, while it shows only noise.
   */
  private static final double AVERAGING_SECONDS = 120;

  /** Four deviations of the trend, in deviations of a result. */
  private static final double CLEAR_TREND = 1.3;

  /** Before any result, the model may be wrong by this share of the value. */
  private static final double MODEL_ERROR = 0.3;

  /** Wild results agree within this share of their distance, beside their error. */
  private static final double AGREEMENT = 0.2;

  /** A plant that never stands still must be learned from too. */
  private static final double LEAST_TRUST_IN_TRANSIT = 0.25;

  private static final int MOST_WEIGHT = 1000;

  /**
   * How far results can be trusted.
   *
   * @param error one deviation of a result: as given, or as seen if that is more
   * @param scatter one deviation as seen
   */
  record Noise(double error, double scatter) {}

  /** {@code mayBeOld} is for a value that stood on its tag before the loop first looked. */
  OffsetFilter with(ComparedResult result, Noise noise, double secondsSinceLast, boolean mayBeOld) {
    double gate = WILD_DEVIATIONS * noise.error * Math.sqrt(1 + 1.0 / Math.max(1, weight));
    if (weight == 0 && !mayBeOld) {
      gate = Math.max(gate, MODEL_ERROR * result.size());
    }
    if (Math.abs(result.unexplained(offset)) > gate) {
      return withWild(result, noise);
    }
    double difference = difference(result, noise);
    double nextTrend = weight == 0 ? 0 : trend + GAIN * (difference - trend);
    double gain =
        Math.abs(nextTrend) > CLEAR_TREND * noise.scatter
            ? GAIN
            : Math.min(GAIN, secondsSinceLast / AVERAGING_SECONDS);
    double square = weight == 0 ? noise.error * noise.error : difference * difference;
    return new OffsetFilter(
        offset + Math.max(gain, 1.0 / (weight + 1)) * difference,
        Math.min(MOST_WEIGHT, weight + 1),
        nextTrend,
        meanSquare + Math.max(GAIN / 4, 1.0 / (weight + 1)) * (square - meanSquare),
        List.of());
  }

  /** For a laboratory, whose own results have shown the gain and how far off the next may be. */
  OffsetFilter withGain(ComparedResult result, Noise noise, double gain, double gate) {
    return Math.abs(result.unexplained(offset)) > gate
        ? withWild(result, noise)
        : new OffsetFilter(
            offset + Math.max(gain, 1.0 / (weight + 1)) * difference(result, noise),
            Math.min(MOST_WEIGHT, weight + 1),
            0,
            0,
            List.of());
  }

  /** The same corrected value, on a model that says {@code change} more. */
  OffsetFilter rebased(double change) {
    return weight == 0 ? EMPTY : new OffsetFilter(offset - change, 1, 0, meanSquare, List.of());
  }

  OffsetFilter withoutWild() {
    return new OffsetFilter(offset, weight, 0, meanSquare, List.of());
  }

  /** One deviation of the true value about the corrected one, as the results have shown it. */
  double remainingError(double error) {
    return Math.sqrt(
        Math.max(
            meanSquare - error * error,
            error * error * Math.max(GAIN / (2 - GAIN), 1.0 / Math.max(1, weight))));
  }

  private OffsetFilter withWild(ComparedResult result, Noise noise) {
    List<ComparedResult> run = RecentItems.with(wild, result, WILD_TO_BELIEVE);
    double jump = run.stream().mapToDouble(one -> difference(one, noise)).average().orElseThrow();
    double apart =
        run.stream().mapToDouble(ComparedResult::leastOffset).max().orElseThrow()
            - run.stream().mapToDouble(ComparedResult::mostOffset).min().orElseThrow();
    boolean agree =
        apart <= WILD_DEVIATIONS * noise.error + AGREEMENT * Math.abs(jump)
            && run.stream().allMatch(one -> one.unexplained(offset) * jump > 0);
    return run.size() == WILD_TO_BELIEVE && agree
        ? new OffsetFilter(offset + jump, WILD_TO_BELIEVE, 0, meanSquare, List.of())
        : new OffsetFilter(offset, weight, trend, meanSquare, run);
  }

  /**
   * What a move under way could explain counts for less, and what rounding explains for nothing.
   */
  private double difference(ComparedResult result, Noise noise) {
    double whole = result.residual() - offset;
    double beyondRounding = Math.copySign(Math.max(0, Math.abs(whole) - result.step() / 2), whole);
    double sure = result.unexplained(offset);
    double doubt = result.transit() / (4 * noise.error);
    return sure
        + Math.max(LEAST_TRUST_IN_TRANSIT, 1 / (1 + doubt * doubt)) * (beyondRounding - sure);
  }
}
