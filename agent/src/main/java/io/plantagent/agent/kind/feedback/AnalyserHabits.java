package io.plantagent.agent.kind.feedback;

import java.util.Collections;
import java.util.List;

/**
 * How a measurement's tag has changed so far. That tells a coarse analyser, which often keeps its
 * value, from a stuck one.
 *
 * @param gaps the latest times between results, in seconds
 * @param lastChange with its sign
 * @param smallestChange 0 before the first
 * @param flips how often the smallest change has been taken straight back
 * @param noisiness the share of recent changes that were noise of several steps
 */
record AnalyserHabits(
    List<Double> gaps, double lastChange, double smallestChange, int flips, double noisiness) {
  static final AnalyserHabits UNKNOWN = new AnalyserHabits(List.of(), 0, 0, 0, 0);

  /** Until its rhythm is known, a measurement may be a laboratory's. */
  static final double LONGEST_USUAL_WAIT = 12 * 3600;

  private static final int MOST_GAPS = 9;
  private static final int FEWEST_GAPS = 3;
  private static final int FLIPS_TO_BE_COARSE = 2;
  private static final double NOISY = 0.3;

  /** Until it has shown its step, an analyser may be this coarse, as a share of its value. */
  private static final double COARSEST = 0.025;

  AnalyserHabits withGap(double seconds) {
    return new AnalyserHabits(
        RecentItems.with(gaps, seconds, MOST_GAPS), lastChange, smallestChange, flips, noisiness);
  }

  /** {@code transit} is how much of the change a move of the plant could explain. */
  AnalyserHabits withChange(double change, double transit) {
    double size = Math.abs(change);
    boolean turns = change * lastChange < 0;
    boolean finer = smallestChange == 0 || size < 0.99 * smallestChange;
    boolean flip = turns && Math.max(size, Math.abs(lastChange)) < 1.01 * smallestChange;
    boolean noise = turns && size > 2.5 * smallestChange && size > transit;
    return new AnalyserHabits(
        gaps,
        change,
        finer ? size : smallestChange,
        finer ? 0 : Math.min(FLIPS_TO_BE_COARSE, flips + (flip ? 1 : 0)),
        noisiness + 0.15 * ((noise ? 1 : 0) - noisiness));
  }

  /** Whether each result differs from the one before, so that a value which stands is no result. */
  boolean isNoisy() {
    return noisiness > NOISY && gaps.size() >= FEWEST_GAPS;
  }

  /** Whether it has lately shown any noise, so that a value which stands for long is old. */
  boolean hasShownNoise() {
    return noisiness > NOISY / 6;
  }

  /**
   * Its resolution if it has been seen to flip between two neighbouring values, and otherwise 0.
   */
  double step() {
    return flips >= FLIPS_TO_BE_COARSE ? smallestChange : 0;
  }

  /** The largest change that its resolution may hide at this reading. */
  double mayHide(double reading, double size) {
    double digits = reading == 0 ? size : 5 * LabReadings.lastDigit(Math.abs(reading));
    return Math.max(
        step(),
        smallestChange == 0
            ? Math.min(digits, COARSEST * size)
            : Math.min(smallestChange, 2 * COARSEST * size));
  }

  /** The usual time between results. */
  double usualGap(double otherwise) {
    return gaps.isEmpty() ? otherwise : RecentItems.median(gaps);
  }

  /** A time within which it has surely measured again. */
  double sureWait() {
    return gaps.size() < FEWEST_GAPS
        ? Math.max(LONGEST_USUAL_WAIT, 3 * usualGap(0))
        : Math.min(3 * usualGap(0), Math.max(LONGEST_USUAL_WAIT, 3 * Collections.min(gaps)));
  }

  /** A time for which a noisy measurement does not keep its value by chance. */
  double longestSilence() {
    return Math.max(8 * usualGap(0), 3 * Collections.max(gaps));
  }
}
