package io.plantagent.agent.kind.formula;

import io.plantagent.agent.kind.AdvisedStep;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.PageLead;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.feedback.LearnedOffset;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.formula.FormulaModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Shows answers on the model with each question's offsets, and says what those are.
 *
 * @param learned the loop's offsets now, for its page
 */
record CorrectedPresenter(FormulaModel model, Map<String, LearnedOffset> learned)
    implements AnswerPresenter {
  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    List<Message> sentences =
        new ArrayList<>(List.of(on(question).effect(question, answer, outputs)));
    FormulaOffsets.in(question)
        .ifPresent(
            state -> {
              Map<String, Double> values =
                  FormulaOffsets.correct(model, question)
                      .evaluate(question.inputs(), outputs)
                      .values();
              state
                  .offsets()
                  .forEach(
                      (name, offset) -> {
                        double value = values.getOrDefault(name, Double.NaN);
                        if (!Double.isNaN(value)) {
                          sentences.add(
                              Message.of(
                                  "feedback.predicted",
                                  name,
                                  FormulaOffsets.input(name).value(value, 4),
                                  FormulaOffsets.signed(offset)));
                        }
                      });
              sentences.addAll(state.notes());
            });
    return Message.sentences(sentences);
  }

  @Override
  public Optional<PageLead> lead(Map<String, Double> inputs, Map<String, Double> setpoints) {
    if (learned.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Double> point = new HashMap<>(inputs);
    point.putAll(setpoints);
    Map<String, Double> plain = model.values(point);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            Message.of("feedback.valueColumn"),
            Message.of("feedback.modelColumn"),
            Message.of("feedback.offsetColumn"),
            Message.of("feedback.correctedColumn"),
            Message.of("feedback.measuredColumn")));
    learned.forEach(
        (name, one) -> {
          double value = plain.getOrDefault(name, Double.NaN);
          rows.add(
              List.of(
                  FormulaOffsets.input(name).name(),
                  cell(name, value),
                  FormulaOffsets.input(name).withUnit(FormulaOffsets.signed(one.offset())),
                  cell(name, value + one.offset()),
                  cell(name, inputs.getOrDefault(MeasurementFeedback.PREFIX + name, Double.NaN))));
        });
    ReportFigure figure =
        new ReportFigure(
            Message.of("feedback.title"),
            EscapedMarkup.table(rows),
            Message.sentences(learned.values().stream().map(LearnedOffset::note).toList()));
    return Optional.of(
        new PageLead(List.of(figure), Message.of("page.setpoints"), List.of(), List.of()));
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return on(question).figures(question, answer);
  }

  @Override
  public List<String> remarks(Answer answer) {
    return new FormulaPresenter(model).remarks(answer);
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    return on(now).keyIndicator(now, last);
  }

  @Override
  public boolean hasConsumption() {
    return true;
  }

  @Override
  public Optional<Consumption> consumption(Question now, Answer last) {
    return on(now).consumption(now, last);
  }

  @Override
  public Message whyDearer(AdvisedStep step) {
    return on(step.question()).whyDearer(step);
  }

  private FormulaPresenter on(Question question) {
    return new FormulaPresenter(FormulaOffsets.correct(model, question));
  }

  /** With the measurement's unit and digits. */
  private static Message cell(String name, double value) {
    return Double.isNaN(value) ? Message.EMPTY : FormulaOffsets.input(name).value(value, 4);
  }
}
