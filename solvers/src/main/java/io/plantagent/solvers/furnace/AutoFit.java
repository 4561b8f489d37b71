package io.plantagent.solvers.furnace;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The {@code auto} search: a grid on downsampled copies of the record, then Levenberg-Marquardt on
 * the record itself. It uses no random numbers.
 */
final class AutoFit {
  /** Values of l1/l2²: first order or nearly, critically damped, ringing, ringing hard. */
  private static final double[] SHAPES = {0.03, 0.25, 2, 16};

  private static final int STARTS = 6;
  private static final int FINALISTS = 3;
  private static final double ROUGH = 1e-3;
  private static final double FINE = 1e-7;

  private final History history;
  private final Box box;
  private final EvaluationBudget budget;
  private final LevenbergMarquardt whole;
  private final List<FitCandidate> visited = new ArrayList<>();

  private AutoFit(History history, EvaluationBudget budget) {
    this.history = history;
    this.box = SearchCoordinates.boxFor(history);
    this.budget = budget;
    this.whole = new LevenbergMarquardt(history, box, budget);
  }

  static FurnaceModel lags(History history, EvaluationBudget budget) {
    return SearchCoordinates.lags(new AutoFit(history, budget).search().point);
  }

  private FitCandidate search() {
    List<History> copies = DownsampledRecords.of(history);
    // A quick descent comes first, so that a run cut short has a fair answer.
    FitCandidate best = quickDescent(copies.get(0));
    List<FitCandidate> finalists = new ArrayList<>();
    for (History downsampled : copies) {
      gridSearch(downsampled).forEach(candidate -> finalists.add(whole.evaluate(candidate.point)));
    }
    for (FitCandidate finalist : distinct(finalists, FINALISTS, 0.05)) {
      boolean isNew = visited.stream().noneMatch(seen -> seen.isNear(finalist, 0.05));
      if (finalist.squares < best.squares || (isNew && finalist.squares < 4 * best.squares)) {
        best = best.orBetter(finish(finalist.point, false));
      }
    }
    return simplest(best);
  }

  private FitCandidate quickDescent(History downsampled) {
    LevenbergMarquardt rough = new LevenbergMarquardt(downsampled, box, budget);
    double span = history.span();
    FitCandidate best =
        DoubleStream.of(span / 16, span / 4, span / 64, span / 256)
            .mapToObj(l2 -> rough.evaluate(SearchCoordinates.of(0.1 * l2 * l2, l2, l2 / 8)))
            .min(FitCandidate.BEST_FIRST)
            .orElseThrow();
    best = best.orBetter(rough.descend(best.point, ROUGH, 12, false));
    visited.add(best);
    return finish(best.point, false);
  }

  /** The bottoms of the best few valleys of a downsampled record. */
  private List<FitCandidate> gridSearch(History downsampled) {
    LevenbergMarquardt rough = new LevenbergMarquardt(downsampled, box, budget);
    double span = downsampled.span();
    double shortest = Math.max(downsampled.interval() / 2, span / 4000);
    double[] likelyDeadTimes = DeadTimeCandidates.of(downsampled);
    List<FitCandidate> grid = new ArrayList<>();
    for (double pace = span; pace > shortest && !budget.isSpent(); pace /= 2.5) {
      for (double deadTime : deadTimes(pace, span, likelyDeadTimes)) {
        for (double shape : SHAPES) {
          double l2 = pace / Math.max(1, Math.sqrt(shape));
          grid.add(rough.evaluate(SearchCoordinates.of(shape * l2 * l2, l2, deadTime)));
        }
      }
    }
    List<FitCandidate> bottoms =
        distinct(grid, STARTS, 1.1).stream()
            .map(start -> rough.descend(start.point, ROUGH, 15, false))
            .toList();
    return distinct(bottoms, FINALISTS, 0.05);
  }

  private double[] deadTimes(double pace, double span, double[] likelyDeadTimes) {
    return DoubleStream.concat(
            DoubleStream.of(0, 0.4, 1, 2, 4).map(share -> share * pace),
            Arrays.stream(likelyDeadTimes).filter(likely -> likely > 2 * pace))
        .filter(deadTime -> deadTime <= Math.min(span, box.high(SearchCoordinates.DEAD_TIME)))
        .toArray();
  }

  /**
   * A short second lag and a little more dead time look alike, and each sample puts a kink in the
   * valley between them. So try both of its ends, and keep first order unless it fits worse.
   */
  private FitCandidate simplest(FitCandidate found) {
    FurnaceModel lags = SearchCoordinates.lags(found.point);
    if (lags.rings() && lags.l1() > lags.l2() * lags.l2()) {
      return found;
    }
    double delay = lags.deadTime() + lags.l1() / lags.l2();
    double interval = history.interval();
    FitCandidate best = found;
    if (lags.l1() / lags.l2() < interval) {
      double lead = Math.min(delay, 2 * interval);
      best =
          best.orBetter(
              finish(
                  SearchCoordinates.of(lead * lags.l2(), lags.l2() + lead, delay - lead), false));
    }
    FitCandidate first =
        whole.evaluate(SearchCoordinates.of(0, lags.l2() - lags.l1() / lags.l2() / 2, delay));
    if (lags.l1() / lags.l2() < 2 * interval || first.squares < 1.2 * best.squares) {
      first = finish(first.point, true);
    }
    double[] temperatures = history.temperatures();
    double rounding = 1e-24 * Vectors.dot(temperatures, temperatures);
    return first.squares <= best.squares * (1 + 1e-5) + rounding ? first : best;
  }

  private FitCandidate finish(double[] start, boolean firstOrder) {
    FitCandidate end = whole.descend(start, FINE, 60, firstOrder);
    visited.add(end);
    if (Double.isFinite(end.squares)) {
      budget.note(budget.used(), Math.sqrt(end.squares / history.size()));
    }
    return end;
  }

  private static List<FitCandidate> distinct(
      List<FitCandidate> candidates, int most, double share) {
    List<FitCandidate> chosen = new ArrayList<>();
    for (FitCandidate candidate : candidates.stream().sorted(FitCandidate.BEST_FIRST).toList()) {
      if (chosen.size() < most
          && chosen.stream().noneMatch(other -> other.isNear(candidate, share))) {
        chosen.add(candidate);
      }
    }
    return chosen;
  }
}
