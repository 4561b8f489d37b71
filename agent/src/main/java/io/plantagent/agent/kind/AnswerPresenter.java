package io.plantagent.agent.kind;

import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows a unit's answers to people: in sentences, pictures, key values and tables. */
public interface AnswerPresenter {
  AnswerPresenter DEFAULT = new AnswerPresenter() {};

  /**
   * What the model expects of {@code outputs}, which may fall short of the answer's, as a sentence.
   */
  default Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Message.EMPTY;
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

  /**
   * What a loop's page shows first, given the inputs and setpoints that can be used now. It needs
   * no answer, so a loop that is held has it too. As for the key value.
   */
  default Optional<PageLead> lead(Map<String, Double> inputs, Map<String, Double> setpoints) {
    return Optional.empty();
  }

  /**
   * The seconds on the unit's own clock, on which people enter a moment. Empty if it is not known.
   */
  default Optional<Double> clock(Map<String, Double> inputs) {
    return Optional.empty();
  }

  /** Whether {@link #consumption} can ever answer. */
  default boolean hasConsumption() {
    return false;
  }

  /**
   * What standing at {@code now}'s setpoints costs, for estimating savings. As for the key value.
   */
  default Optional<Consumption> consumption(Question now, Answer last) {
    return Optional.empty();
  }

  /** What a step is worth. By default, from the key value and the consumption along the move. */
  default AdviceWorth worth(AdvisedStep step) {
    return AdviceWorth.of(
        step,
        at -> keyIndicator(at, step.answer()),
        at -> consumption(at, step.answer()),
        () -> whyDearer(step));
  }

  /** Where a move costs more: what is wrong with the present setpoints, in sentences. */
  default Message whyDearer(AdvisedStep step) {
    return Message.EMPTY;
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
}
