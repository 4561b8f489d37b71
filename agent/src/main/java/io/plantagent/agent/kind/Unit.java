package io.plantagent.agent.kind;

import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A piece of plant with its model: numbers in, numbers out. */
public interface Unit {

  String kind();

  /**
   * The model as its file would give it, complete enough for {@link ProcessKind#read} to read
   * again.
   */
  Map<String, Object> model();

  List<InputDefinition> inputs();

  /** The inputs as one loop uses them: its outputs may make an optional input needed. */
  default List<InputDefinition> inputs(LoopSettings loop) {
    return inputs();
  }

  /** More words, after a space, for someone who has left a needed input out. */
  default String whereUsed(String input) {
    return "";
  }

  /** Every output of an answer; none if the model was too broken to tell. */
  List<OutputDefinition> outputs();

  /** What the objective is called, and its unit. */
  OutputDefinition objective();

  /** The named algorithms that suit it, beside {@code auto}. */
  List<String> solvers();

  /** What a file may set for one of those. */
  default List<Parameter> parameters(String solver) {
    return Catalogue.named(solver).parameters();
  }

  Answer solve(Question question);

  /** Evaluates an answer again from the model, apart from the solver; empty if it holds up. */
  Optional<String> objection(Question question, Answer answer);

  /** Whether a loop may act on an answer with this status. */
  default boolean actsOn(Answer.Status status) {
    return status.isAnswer();
  }

  /**
   * What the model expects of {@code outputs}, which may fall short of the answer's, as a sentence.
   */
  String effect(Question question, Answer answer, Map<String, Double> outputs);

  /**
   * For a kind whose answer is a plan, not setpoints: how it differs from the plan in force, as a
   * sentence. Such an answer is advised and accepted as a move is. Empty if it changes nothing.
   */
  default Optional<String> proposal(Question question, Answer answer) {
    return Optional.empty();
  }

  /** The pictures of a report on an answer. */
  default List<ReportFigure> figures(Question question, Answer answer) {
    return List.of();
  }

  /**
   * The key value for the console. {@code now} has the present inputs and setpoints, and the state
   * of the last decision. It must be quick, and safe on any thread.
   */
  default Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    return Optional.empty();
  }

  /** Whether {@link #spend} can ever answer. */
  default boolean hasConsumption() {
    return false;
  }

  /** What standing at {@code now}'s setpoints costs, for estimating savings. As for a headline. */
  default Optional<Consumption> consumption(Question now, Answer last) {
    return Optional.empty();
  }

  /** Lines for a person at a terminal, on what the outputs alone do not show. */
  default List<String> remarks(Answer answer) {
    return List.of();
  }

  /** The answer as a table with a header row, for {@code solve --csv}. */
  default List<List<Object>> table(Answer answer) {
    List<List<Object>> rows = new ArrayList<>(List.of(List.of("output", "value")));
    answer.outputs().forEach((name, value) -> rows.add(List.of(name, value)));
    return rows;
  }

  /** What a loop on this unit keeps between decisions; by default, nothing. */
  default LoopTracker track(LoopTracker.Context context) {
    return new LoopTracker.None(this);
  }

  /** Whether the plant may stand at {@code to}, part of the way from {@code from} to an answer. */
  default boolean allowsStep(
      Question question, Answer answer, Map<String, Double> from, Map<String, Double> to) {
    return true;
  }

  /**
   * A valid step where outputs switch on or off, or the straight one is not allowed; empty if there
   * is none. The guard verifies it.
   */
  default Optional<Map<String, Double>> step(Question question, LimitedStep step) {
    return Optional.of(step.switchingEach());
  }

  /** Reports what this kind cannot accept in a loop's settings. */
  default void check(LoopSettings loop) {}
}
