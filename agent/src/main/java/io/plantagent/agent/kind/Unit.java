package io.plantagent.agent.kind;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A piece of plant with its model: numbers in, numbers out. A simple kind needs only the methods
 * that have no default. The others lead to the rest of what a kind may do, one job each.
 */
public interface Unit {
  String kind();

  /**
   * The model as its file would give it, complete enough for {@link ProcessKind#read} to read
   * again.
   */
  Map<String, Object> model();

  List<InputDefinition> inputs();

  /** Every output of an answer; none if the model was too broken to tell. */
  List<OutputDefinition> outputs();

  /** What a loop's {@code reports} may write: the outputs, and any values that follow from them. */
  default List<OutputDefinition> reportable() {
    return outputs();
  }

  /** Those values in an answer. */
  default Map<String, Double> reported(Answer answer) {
    return answer.outputs();
  }

  /** What the objective is called, and its unit. */
  OutputDefinition objective();

  Answer solve(Question question);

  /**
   * For a replay, in a kind whose details say where the time limit ended other searches than the
   * counted one.
   */
  default Answer solveAgain(Question question, Map<String, Object> recordedDetails) {
    return solve(question);
  }

  /** Evaluates an answer again from the model, apart from the solver; empty if it holds up. */
  Optional<Message> objection(Question question, Answer answer);

  default SettingsRules settingsRules() {
    return SettingsRules.DEFAULT;
  }

  /** The inputs as one loop uses them. */
  default List<InputDefinition> inputsOf(LoopSettings loop) {
    return settingsRules().inputsOf(loop, inputs());
  }

  default StepRules stepRules() {
    return StepRules.DEFAULT;
  }

  default AnswerPresenter presenter() {
    return AnswerPresenter.DEFAULT;
  }

  /** What a loop on this unit keeps between decisions; by default, nothing. */
  default LoopTracker track(LoopTracker.Context context) {
    return new LoopTracker.None(this);
  }
}
