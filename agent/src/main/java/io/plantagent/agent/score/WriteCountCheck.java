package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How many writes the agent tries. */
final class WriteCountCheck implements ExpectationCheck {

  /** Which writes count. */
  @FunctionalInterface
  interface Filter {
    boolean counts(String loop, String tag, boolean isSetpoint);
  }

  private final String words;
  private final Filter filter;
  private final CountLimit allowed;
  private final ScoringWindow.Follower follower;
  private long count;
  private double first;

  WriteCountCheck(String words, Filter filter, CountLimit allowed, ScoringWindow window) {
    this.words = words;
    this.filter = filter;
    this.allowed = allowed;
    this.follower = window.follower();
  }

  @Override
  public void sample(TrialState state) {
    follower.isOpen(state);
  }

  @Override
  public void sent(TrialState state, String loop, String tag, boolean isSetpoint) {
    if (filter.counts(loop, tag, isSetpoint) && follower.isOpen(state) && count++ == 0) {
      first = state.plantSeconds();
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    return allowed.verdict(words, follower, count, first);
  }
}
