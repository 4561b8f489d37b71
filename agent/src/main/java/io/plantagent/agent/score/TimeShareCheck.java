package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Something is so for a share of the time. */
final class TimeShareCheck implements ExpectationCheck {
  private final String words;
  private final Predicate<TrialState> test;
  private final double share;
  private final ScoringWindow.Follower follower;
  private long samples;
  private long passed;
  private double firstMiss = Double.NaN;

  TimeShareCheck(String what, Predicate<TrialState> test, double share, ScoringWindow window) {
    this.words =
        what
            + (share == 1 ? "" : " for " + PercentFormat.show(share) + " of the time")
            + window.words();
    this.test = test;
    this.share = share;
    this.follower = window.follower();
  }

  @Override
  public void sample(TrialState state) {
    if (!follower.isOpen(state)) {
      return;
    }
    samples++;
    if (test.test(state)) {
      passed++;
    } else if (Double.isNaN(firstMiss)) {
      firstMiss = state.plantSeconds();
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    if (samples == 0) {
      return Verdict.untested(words);
    }
    double found = (double) passed / samples;
    boolean met = found >= share - 1e-12;
    return new Verdict(
        words,
        met,
        PercentFormat.show(found)
            + " of the time"
            + (met ? "" : "; the first miss is at " + PlantTimeFormat.show(firstMiss)));
  }
}
