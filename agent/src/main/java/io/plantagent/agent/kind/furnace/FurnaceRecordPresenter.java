package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identification;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Shows the model that a record gave, with its confidence and its fit. */
final class FurnaceRecordPresenter implements AnswerPresenter {
  private final History history;
  private final Function<Question, Optional<Identification.Fitted>> fitted;

  FurnaceRecordPresenter(
      History history, Function<Question, Optional<Identification.Fitted>> fitted) {
    this.history = history;
    this.fitted = fitted;
  }

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return IdentificationMessages.modelSentence(FurnaceUnit.modelOf(answer));
  }

  @Override
  public List<String> remarks(Answer answer) {
    FurnaceRecordDetails.AcceptedModel parameters =
        answer.detailsAs(FurnaceRecordDetails.class).parameters();
    if (parameters == null) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of("95% confidence intervals:"));
    parameters
        .confidenceIntervals()
        .forEach(
            (name, ends) ->
                lines.add(
                    "  "
                        + name
                        + " "
                        + TextFormat.number(ends.get(0))
                        + " to "
                        + TextFormat.number(ends.get(1))));
    return lines;
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return fitted
        .apply(question)
        .map(FurnaceFigures::of)
        .orElseGet(() -> FurnaceFigures.of(history));
  }
}
