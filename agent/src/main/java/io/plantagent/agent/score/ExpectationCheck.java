package io.plantagent.agent.score;

import io.plantagent.agent.record.Decision;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One expectation, followed through one run. */
public interface ExpectationCheck {

  /** At each step. */
  default void sample(TrialState state) {}

  /** A loop has handed a write to its link, whether or not the link can send it. */
  default void sent(TrialState state, String loop, String tag, boolean isSetpoint) {}

  /** The journal has stored a decision, new or changed. */
  default void stored(TrialState state, Decision decision) {}

  /** {@code journal} gives every decision as it finally stands, read back from the database. */
  Verdict verdict(Map<String, Score> scores, Supplier<Stream<Decision>> journal);
}
