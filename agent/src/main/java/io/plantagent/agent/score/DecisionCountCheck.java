package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How many decisions, of those first stored within the window, were ever of one sort. */
final class DecisionCountCheck implements ExpectationCheck {
  private final String words;
  private final Predicate<Decision> filter;
  private final CountLimit allowed;
  private final ScoringWindow.Follower follower;
  private final Set<Long> uncounted = new HashSet<>();
  private long newest;
  private long count;
  private double first;

  DecisionCountCheck(
      String words, Predicate<Decision> filter, CountLimit allowed, ScoringWindow window) {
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
  public void stored(TrialState state, Decision decision) {
    if (decision.id() > newest && follower.isOpen(state)) {
      uncounted.add(decision.id());
    }
    newest = Math.max(newest, decision.id());
    // Every intent is stored as unknown until its answer comes.
    if (!decision.isInFlight()
        && filter.test(decision)
        && uncounted.remove(decision.id())
        && count++ == 0) {
      first = state.plantSeconds();
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    return allowed.verdict(words, follower, count, first);
  }
}
