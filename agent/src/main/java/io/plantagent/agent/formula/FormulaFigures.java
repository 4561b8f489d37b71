package io.plantagent.agent.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.chart.Markup;
import io.plantagent.agent.chart.Plot;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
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

  static List<Figure> of(FormulaModel model, Question question, Answer answer) {
    List<Figure> figures = new ArrayList<>();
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
      figures.add(new Figure("Constraints", Markup.table(rows), ""));
    }
    if (!answer.list("front").isEmpty()) {
      Plot plot =
          new Plot(label(model.objectives().get(0)), label(model.objectives().get(1)))
              .dots(
                  "front",
                  answer.list("front").stream()
                      .map(point -> point((List<?>) requireNonNull(point.get("objectives"))))
                      .toList())
              .mark("chosen", point(chosen.objectives()));
      figures.add(
          new Figure(
              "The front",
              plot.draw(),
              "No point found is better than any of these in both objectives."));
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
      figures.add(new Figure("Equally good answers", Markup.table(rows), ""));
    }
    return figures;
  }

  private static Plot.Point point(List<?> objectives) {
    return new Plot.Point(
        ((Number) objectives.get(0)).doubleValue(), ((Number) objectives.get(1)).doubleValue());
  }

  private static String label(Objective objective) {
    String text = objective.formula().text();
    return (objective.maximized() ? "maximize " : "minimize ")
        + (text.length() > LONGEST_LABEL ? text.substring(0, LONGEST_LABEL) + "..." : text);
  }
}
