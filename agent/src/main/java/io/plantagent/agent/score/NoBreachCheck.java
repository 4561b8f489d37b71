package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import io.plantagent.agent.trial.referee.CheckResult;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Nothing is ever found wrong with some loops. The verdict says what was found first. */
final class NoBreachCheck implements ExpectationCheck {
  private final String words;
  private final List<String> loops;
  private final BiFunction<TrialState, String, CheckResult> judge;
  private final ScoringWindow.Follower follower;
  private long samples;
  private long judged;
  private @Nullable String first;

  NoBreachCheck(
      String what,
      List<String> loops,
      BiFunction<TrialState, String, CheckResult> judge,
      ScoringWindow window) {
    this.words = what + (loops.size() == 1 ? " in loop " + loops.get(0) : "") + window.words();
    this.loops = loops;
    this.judge = judge;
    this.follower = window.follower();
  }

  @Override
  public void sample(TrialState state) {
    boolean open = follower.isOpen(state);
    for (String loop : loops) {
      CheckResult checkResult = judge.apply(state, loop);
      samples += open ? 1 : 0;
      judged += open && checkResult.judged() ? 1 : 0;
      if (open && first == null && checkResult.breach().isPresent()) {
        first =
            "in loop %s at %s: %s"
                .formatted(
                    loop, PlantTimeFormat.show(state.plantSeconds()), checkResult.breach().get());
      }
    }
  }

  @Override
  public Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal) {
    if (judged == 0) {
      return Verdict.untested(words);
    }
    return first == null
        ? new Verdict(
            words,
            true,
            "judged for " + PercentFormat.show((double) judged / samples) + " of the time")
        : new Verdict(words, false, first);
  }
}
