package io.plantagent.agent.kind.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Answer;
import io.plantagent.config.text.TextFormat;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.Formula;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A formula unit's sentences. */
final class FormulaMessages {
  private FormulaMessages() {}

  static String whereUsed(FormulaModel model, String input) {
    Formula user =
        Stream.concat(
                model.objectives().stream().map(Objective::formula),
                model.constraints().stream().map(Relation::excess))
            .filter(formula -> formula.names().containsKey(input))
            .findFirst()
            .orElseThrow();
    String text = user.text().length() > 60 ? user.text().substring(0, 60) + "..." : user.text();
    return " It stands at character "
        + user.names().get(input)
        + " of `"
        + text
        + "`, and is no variable."
        + TextFormat.nearest(input, model.variableNames())
            .filter(near -> input.length() > 2)
            .map(near -> " Did you mean " + near + "?")
            .orElse("");
  }

  static String effect(Evaluation evaluation) {

    String objectives =
        evaluation.objectives().stream()
            .map(TextFormat::number)
            .collect(Collectors.joining(" and "));
    return "Predicted objective"
        + (evaluation.objectives().size() == 2 ? "s " : " ")
        + objectives
        + "."
        + evaluation.slacks().stream()
            .filter(slack -> !slack.held())
            .map(
                slack ->
                    " "
                        + slack.constraint()
                        + " is missed by "
                        + TextFormat.number(-slack.room(), 3)
                        + ".")
            .collect(Collectors.joining());
  }

  /** A line for each, where there are several. */
  static List<String> optima(FormulaModel model, Answer answer) {
    List<Map<?, ?>> optima = answer.list("optima");
    return optima.size() < 2
        ? List.of()
        : Stream.concat(
                Stream.of("These " + optima.size() + " points are equally good:"),
                optima.stream()
                    .map(
                        optimum ->
                            "  "
                                + inWords(
                                    model, (Map<?, ?>) requireNonNull(optimum.get("outputs")))))
            .toList();
  }

  private static String inWords(FormulaModel model, Map<?, ?> point) {
    return model.variableNames().stream()
        .map(name -> name + " = " + TextFormat.number(Answer.number(point, name)))
        .collect(Collectors.joining(", "));
  }
}
