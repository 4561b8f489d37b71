package io.plantagent.agent.kind;

import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import java.util.Map;
import java.util.Optional;

/** How a loop may move a unit toward an answer. By default, any straight step will do. */
public interface StepRules {
  StepRules DEFAULT = new StepRules() {};

  /** Whether a loop may act on an answer with this status. */
  default boolean actsOn(Answer.Status status) {
    return status.isAnswer();
  }

  /** False where setpoints that nobody moves are a danger, so that the plant must take over. */
  default boolean isSafeToFreeze() {
    return true;
  }

  /** The values at which an output can run, where its definition has no range to say so. */
  default Optional<Range> runningRange(String output) {
    return Optional.empty();
  }

  /** Whether the plant may stand at {@code to}, part of the way from {@code from} to an answer. */
  default boolean allowsStep(
      Question question, Answer answer, Map<String, Double> from, Map<String, Double> to) {
    return true;
  }

  /**
   * A valid step where outputs switch on or off, or the straight one is not allowed; empty if there
   * is none. The step planner verifies it.
   */
  default Optional<Map<String, Double>> step(Question question, LimitedStep step) {
    return Optional.of(step.switchingEach());
  }

  /** The same, for a kind that needs the whole answer for it. */
  default Optional<Map<String, Double>> step(Question question, Answer answer, LimitedStep step) {
    return step(question, step);
  }

  /**
   * Where some tags hold only the points of a grid: the values to write in place of the nearest
   * ones, if those will not do. Empty if no values will. The step planner verifies them.
   */
  default Optional<Map<String, Double>> insteadOfNearest(
      Question question,
      Answer answer,
      LimitedStep step,
      Map<String, Double> planned,
      Map<String, OutputGrid> grids) {
    return Optional.of(Map.of());
  }

  /** Whether rounding to its resolution may leave an output at this value. */
  default boolean allowsRounded(String output, double value) {
    return true;
  }

  /**
   * The harm in writing {@code rounded} for a step that was planned as {@code exact}; 0 for none.
   */
  default double roundingCost(
      Question question,
      Answer answer,
      Map<String, Double> from,
      Map<String, Double> exact,
      Map<String, Double> rounded) {
    return allowsStep(question, answer, from, rounded) ? 0 : 1;
  }

  /**
   * For a kind whose answer is a plan, not setpoints: how it differs from the plan in force, as a
   * sentence. Such an answer is advised and accepted as a move is. Empty if it changes nothing.
   */
  default Optional<Message> proposal(Question question, Answer answer) {
    return Optional.empty();
  }
}
