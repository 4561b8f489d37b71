package io.plantagent.agent.kind.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.agent.report.XyChart;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A formula report's own parts: the constraints, the front and the optima. */
final class FormulaFigures {
  private static final int LONGEST_LABEL = 48;

  private FormulaFigures() {}

  static List<ReportFigure> of(FormulaModel model, Question question, Answer answer) {
    List<ReportFigure> figures = new ArrayList<>();
    if (!answer.status().isAnswer()) {
      return figures;
    }
    Evaluation chosen = model.evaluate(question.inputs(), answer.outputs());
    if (!chosen.slacks().isEmpty()) {
      List<List<Object>> rows = new ArrayList<>(List.of(List.of("Constraint", "Room left")));
      chosen
          .slacks()
          .forEach(
              slack ->
                  rows.add(
                      List.of(
                          slack.constraint(),
                          Math.abs(slack.room()) <= Relation.TOLERANCE ? 0.0 : slack.room())));
      figures.add(
          new ReportFigure(
              Message.text("Constraints"), EscapedMarkup.table(rows), Message.text("")));
    }
    if (!answer.list("front").isEmpty()) {
      XyChart chart =
          new XyChart(
                  Message.text(label(model.objectives().get(0))),
                  Message.text(label(model.objectives().get(1))))
              .dots(
                  Message.text("front"),
                  answer.list("front").stream()
                      .map(point -> point((List<?>) requireNonNull(point.get("objectives"))))
                      .toList())
              .mark(Message.text("chosen"), point(chosen.objectives()));
      figures.add(
          new ReportFigure(
              Message.text("The front"),
              chart.draw(),
              Message.text("No point found is better than any of these in both objectives.")));
    }
    if (answer.list("optima").size() > 1) {
      List<List<Object>> rows = new ArrayList<>();
      rows.add(
          Stream.<Object>concat(model.variableNames().stream(), Stream.of("Objective")).toList());
      for (Map<?, ?> optimum : answer.list("optima")) {
        Map<?, ?> outputs = (Map<?, ?>) requireNonNull(optimum.get("outputs"));
        rows.add(
            Stream.<Object>concat(
                    model.variableNames().stream().map(name -> Answer.number(outputs, name)),
                    Stream.of(Answer.number(optimum, "objective")))
                .toList());
      }
      figures.add(
          new ReportFigure(
              Message.text("Equally good answers"), EscapedMarkup.table(rows), Message.text("")));
    }
    return figures;
  }

  private static XyChart.Point point(List<?> objectives) {
    return new XyChart.Point(
        ((Number) objectives.get(0)).doubleValue(), ((Number) objectives.get(1)).doubleValue());
  }

  private static String label(Objective objective) {
    String text = objective.formula().text();
    return (objective.maximized() ? "maximize " : "minimize ")
        + (text.length() > LONGEST_LABEL ? text.substring(0, LONGEST_LABEL) + "..." : text);
  }
}
