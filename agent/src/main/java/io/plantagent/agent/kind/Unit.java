package io.plantagent.agent.kind;

import io.plantagent.config.plant.LoopSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A piece of plant with its model: numbers in, numbers out. */
public interface Unit {

  String kind();

  /** The model as its file would give it, complete enough for {@link Kind#read} to read again. */
  Map<String, Object> model();

  List<Input> inputs();

  /** Every output of an answer; none if the model was too broken to tell. */
  List<Output> outputs();

  /** What the objective is called, and its unit. */
  Output objective();

  /** The named algorithms that suit it, beside {@code auto}. */
  List<String> solvers();

  Answer solve(Question question);

  /** Evaluates an answer again from the model, apart from the solver; empty if it holds up. */
  Optional<String> objection(Question question, Answer answer);

  /** Whether a loop may act on an answer with this status. */
  default boolean actsOn(Answer.Status status) {
    return status.isAnswer();
  }

  /** What the model expects of these values of the outputs, as a sentence for an operator. */
  String effect(Map<String, Double> inputs, Map<String, Double> outputs);

  /** A valid step where outputs switch on or off; empty if there is none. The guard verifies it. */
  default Optional<Map<String, Double>> step(Question question, Stride stride) {
    return Optional.of(stride.switchingEach());
  }

  /** Reports what this kind cannot accept in a loop's settings. */
  default void check(LoopSettings loop) {}
}
