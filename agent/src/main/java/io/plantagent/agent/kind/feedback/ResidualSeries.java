package io.plantagent.agent.kind.feedback;

import java.util.ArrayList;
import java.util.List;

/**
 * A laboratory's latest believed results, each less the model's value. They show how much of a
 * difference is drift, which the offset should follow, and how much is the laboratory's noise.
 *
 * @param gain the one that would have foreseen these results best
 * @param nextSquare the mean square by which that gain missed the next result
 * @param laterSquare the same for the result after the next
 * @param edited how much more the model says after the edits since the last result
 * @param absorbed the part of that which was taken out of the offset
 */
record ResidualSeries(
    List<Point> points,
    double gain,
    double nextSquare,
    double laterSquare,
    double edited,
    double absorbed) {
  private static final double FIRST_GAIN = 0.5;

  static final ResidualSeries EMPTY = new ResidualSeries(List.of(), FIRST_GAIN, 0, 0, 0, 0);

  private static final int MOST_POINTS = 100;
  private static final double LEAST_GAIN = 0.2;
  private static final double GAIN_STEP = 0.05;

  /** What is assumed at first counts for less with each result, and for nothing after so many. */
  private static final double POINTS_TO_KNOW = 12;

  /** At first, the next result is expected within this many of its own errors. */
  private static final double FIRST_MISS = 1.5;

  /** Even a plant that has shown no drift is less well known with each missing result. */
  private static final double LEAST_GROWTH = 0.05;

  /** The assays of one sample are reported or entered within this time. */
  private static final double SAME_SAMPLE_SECONDS = 600;

  record Point(double seconds, double value) {}

  ResidualSeries with(ComparedResult result, double mostGain) {
    List<Point> more =
        RecentItems.with(points, new Point(result.seconds(), result.residual()), MOST_POINTS);
    double best = LEAST_GAIN;
    for (double tried = LEAST_GAIN; tried < mostGain + GAIN_STEP / 2; tried += GAIN_STEP) {
      best = meanSquare(misses(more, tried, 1)) < meanSquare(misses(more, best, 1)) ? tried : best;
    }
    double chosen = FIRST_GAIN + known(more) * (best - FIRST_GAIN);
    return new ResidualSeries(
        more,
        chosen,
        meanSquare(misses(more, chosen, 1)),
        meanSquare(misses(more, chosen, 2)),
        0,
        0);
  }

  /** After a jump of the offset, which is neither drift nor noise. */
  ResidualSeries shifted(double change) {
    return new ResidualSeries(
        points.stream().map(point -> new Point(point.seconds, point.value + change)).toList(),
        gain,
        nextSquare,
        laterSquare,
        0,
        0);
  }

  /** On a model that says {@code change} more, which may or may not be a change of the plant. */
  ResidualSeries rebased(double change) {
    return new ResidualSeries(
        shifted(-change).points, gain, nextSquare, laterSquare, edited, absorbed + change);
  }

  ResidualSeries withEdit(double change) {
    return new ResidualSeries(points, gain, nextSquare, laterSquare, edited + change, absorbed);
  }

  /** How far the edits may have put the offset out. All of their change may be real, or none. */
  double doubt() {
    return Math.max(Math.abs(absorbed), Math.abs(edited - absorbed));
  }

  /**
   * One deviation of the next result about the corrected value. {@code error} is a result's own.
   */
  double nextMiss(double error) {
    double first = FIRST_MISS * error;
    return Math.sqrt(
        Math.max(nextSquare, first * first + known(points) * (nextSquare - first * first)));
  }

  /** The gain for the next result, which alone can settle a doubt. */
  double nextGain(double error) {
    double square = Math.max(Double.MIN_NORMAL, Math.pow(Math.max(error, nextMiss(error)), 2));
    double doubt = doubt();
    return (gain * square + doubt * doubt) / (square + doubt * doubt);
  }

  /**
   * One deviation of the true value about the corrected one, so many results ahead. It is the
   * observed miss without the laboratory's own share, and that share is never taken on trust.
   */
  double remainingError(double error, double resultsAhead) {
    double next = Math.pow(nextMiss(error), 2);
    // For a random walk, the gain alone gives the growth.
    double expected = gain * gain * next;
    double growth =
        Math.max(
            LEAST_GROWTH * next, expected + known(points) * (laterSquare - nextSquare - expected));
    double miss = next + Math.min(3 * next, growth * Math.max(0, resultsAhead - 1));
    return Math.max(error / 4, Math.sqrt(miss - Math.min(error * error, (1 - gain) * next)));
  }

  /** How the misses of two values go together, from -1 to 1. It is 0 with few samples in common. */
  double correlation(ResidualSeries other) {
    List<Point> theirs = misses(other.points, other.gain, 1);
    List<Point> paired = new ArrayList<>();
    double product = 0;
    double theirSquares = 0;
    for (Point own : misses(points, gain, 1)) {
      for (Point same : theirs) {
        if (Math.abs(same.seconds - own.seconds) < SAME_SAMPLE_SECONDS) {
          paired.add(own);
          product += own.value * same.value;
          theirSquares += same.value * same.value;
          break;
        }
      }
    }
    double size = Math.sqrt(paired.size() * meanSquare(paired) * theirSquares);
    return size > 0 ? known(paired) * product / size : 0;
  }

  private static double known(List<Point> points) {
    return Math.min(1, Math.max(0, points.size() - 1) / POINTS_TO_KNOW);
  }

  /** Each result, less the offset that this gain had reached {@code ahead} results earlier. */
  private static List<Point> misses(List<Point> points, double gain, int ahead) {
    List<Point> misses = new ArrayList<>();
    double offset = 0;
    for (int i = 0; i + ahead < points.size(); i++) {
      offset += Math.max(gain, 1.0 / (i + 1)) * (points.get(i).value - offset);
      Point later = points.get(i + ahead);
      misses.add(new Point(later.seconds, later.value - offset));
    }
    return misses;
  }

  private static double meanSquare(List<Point> misses) {
    return misses.stream().mapToDouble(miss -> miss.value * miss.value).average().orElse(0);
  }
}
