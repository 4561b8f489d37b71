package io.plantagent.agent.kind.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.AdvisedStep;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.report.EscapedMarkup;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.agent.report.XyChart;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.FormulaSolution;
import io.plantagent.solvers.formula.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Shows a formula answer: its objective, its constraints, its front and its equally good points.
 */
record FormulaPresenter(FormulaModel model) implements AnswerPresenter {
  private static final int LONGEST_LABEL = 48;

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    Evaluation evaluation = model.evaluate(question.inputs(), outputs);
    List<String> values = evaluation.objectives().stream().map(TextFormat::number).toList();
    Message predicted =
        values.size() == 2
            ? Message.of("formula.predictedObjectives", values.get(0), values.get(1))
            : Message.of("formula.predictedObjective", values.get(0));
    return predicted.then(
        Message.sentences(
            new ConstraintEffects(model, question.inputs(), outputs)
                .missed().stream().map(FormulaPresenter::missed).toList()));
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    if (!answer.status().isAnswer()) {
      return List.of();
    }
    FormulaDetails details = answer.detailsAs(FormulaDetails.class);
    Evaluation chosen = model.evaluate(question.inputs(), answer.outputs());
    List<ReportFigure> figures = new ArrayList<>();
    if (!chosen.slacks().isEmpty()) {
      figures.add(constraintTable(chosen, details));
    }
    if (!chosen.values().isEmpty()) {
      figures.add(valueTable(chosen));
    }
    if (details.front() != null && !details.front().isEmpty()) {
      figures.add(frontChart(details.front(), chosen));
    }
    if (details.optima() != null && details.optima().size() > 1) {
      figures.add(optimaTable(details.optima()));
    }
    return figures;
  }

  @Override
  public List<String> remarks(Answer answer) {
    if (!answer.status().isAnswer()) {
      return List.of();
    }
    FormulaDetails details = answer.detailsAs(FormulaDetails.class);
    List<String> lines = new ArrayList<>();
    if (!details.knownValues().isEmpty()) {
      lines.add("Defined values:");
      details
          .knownValues()
          .forEach((name, value) -> lines.add("  " + name + " = " + TextFormat.number(value)));
    }
    if (!details.knownSavings().isEmpty()) {
      lines.add("These constraints bind. Relaxing one would save, for each unit:");
      details
          .knownSavings()
          .forEach(saving -> lines.add("  " + saving.name() + ": " + inWords(saving)));
    }
    List<FormulaDetails.Optimum> optima = details.optima();
    if (optima != null && optima.size() > 1) {
      lines.add("These " + optima.size() + " points are equally good:");
      optima.forEach(optimum -> lines.add("  " + inWords(optimum)));
    }
    return lines;
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    return atSetpoints(now, last)
        .map(
            evaluation ->
                objectiveIndicator(evaluation, last, !missedAtSetpoints(now, last).isEmpty()));
  }

  @Override
  public boolean hasConsumption() {
    return true;
  }

  @Override
  public Optional<Consumption> consumption(Question now, Answer last) {
    double sign = model.objectives().get(0).maximized() ? -1 : 1;
    return atSetpoints(now, last)
        .map(
            evaluation ->
                new Consumption(
                    sign * evaluation.objectives().get(0), Message.of("formula.objectiveHours")));
  }

  @Override
  public Message whyDearer(AdvisedStep step) {
    List<String> broken =
        missedAtSetpoints(step.before(), step.answer()).stream()
            .map(Evaluation.Slack::constraint)
            .toList();
    return broken.isEmpty()
        ? Message.EMPTY
        : Message.of("worth.setpointsBreak", Message.list(broken));
  }

  /** The formulas at the setpoints, with the answer standing in for those not mapped. */
  private Optional<Evaluation> atSetpoints(Question now, Answer last) {
    Map<String, Double> variables = new HashMap<>(last.outputs());
    variables.putAll(now.setpoints());
    return variables.keySet().containsAll(model.variableNames())
        ? Optional.of(model.evaluate(now.inputs(), variables)).filter(Evaluation::defined)
        : Optional.empty();
  }

  /** The loop leaves a miss within the deadbands as it is, so that is nothing abnormal. */
  private List<Evaluation.Slack> missedAtSetpoints(Question now, Answer last) {
    Map<String, Double> deadbands = new HashMap<>();
    now.limits()
        .forEach(
            (output, bounds) -> deadbands.put(output, bounds.inHand() ? 0 : bounds.deadband()));
    Map<String, Double> variables = new HashMap<>(last.outputs());
    variables.putAll(now.setpoints());
    return atSetpoints(now, last).isEmpty()
        ? List.of()
        : new ConstraintEffects(model, now.inputs(), variables).missedBeyond(deadbands);
  }

  private KeyIndicator objectiveIndicator(
      Evaluation evaluation, Answer last, boolean missesConstraint) {
    double value = evaluation.objectives().get(0);
    double best = last.objective() == null ? value : last.objective();
    double room = Math.max(Math.abs(value - best), Math.abs(best)) / 2;
    room = room == 0 ? 1 : room;
    return new KeyIndicator(
        model.objectives().size() == 2
            ? Message.of("formula.firstObjective")
            : Message.of("formula.objective"),
        "",
        value,
        last.objective(),
        new Range(Math.min(value, best) - room, Math.max(value, best) + room),
        missesConstraint);
  }

  private static Message missed(Evaluation.Slack slack) {
    return Message.of(
        "formula.constraintMissed", slack.constraint(), TextFormat.number(-slack.room(), 3));
  }

  private static ReportFigure constraintTable(Evaluation chosen, FormulaDetails details) {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        List.of(
            Message.of("formula.constraintColumn"),
            Message.of("formula.roomColumn"),
            Message.of("formula.bindsColumn"),
            Message.of("formula.savingColumn")));
    for (Evaluation.Slack slack : chosen.slacks()) {
      boolean binds =
          details
              .binding()
              .contains(
                  new io.plantagent.agent.kind.SearchSetup.Binding(
                      slack.constraint(), "constraint", 0));
      rows.add(
          List.of(
              slack.constraint(),
              Math.abs(slack.room()) <= slack.tolerance() ? 0.0 : slack.room(),
              binds ? Message.of("formula.binds") : Message.of("formula.doesNotBind"),
              details.knownSavings().stream()
                  .filter(saving -> saving.name().equals(slack.constraint()))
                  .findFirst()
                  .map(FormulaPresenter::inWords)
                  .orElse(Message.EMPTY)));
    }
    return new ReportFigure(
        Message.of("formula.constraintsTitle"), EscapedMarkup.table(rows), Message.EMPTY);
  }

  private static Message inWords(FormulaDetails.Saving saving) {
    String amount = TextFormat.number(saving.perUnit(), 4);
    if (saving.rightSide() == null) {
      return Message.text(amount);
    }
    return saving.rightSide().equals(FormulaDetails.Saving.HIGHER)
        ? Message.of("formula.byHigherRightSide", amount)
        : Message.of("formula.byLowerRightSide", amount);
  }

  private static ReportFigure valueTable(Evaluation chosen) {
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of(Message.of("formula.nameColumn"), Message.of("formula.valueColumn")));
    chosen
        .values()
        .forEach(
            (name, value) ->
                rows.add(List.of(name, value.isNaN() ? Message.of("formula.undefined") : value)));
    return new ReportFigure(
        Message.of("formula.valuesTitle"), EscapedMarkup.table(rows), Message.EMPTY);
  }

  private ReportFigure frontChart(List<FormulaSolution.Point> front, Evaluation chosen) {
    XyChart chart =
        new XyChart(axisLabel(model.objectives().get(0)), axisLabel(model.objectives().get(1)))
            .dots(
                Message.of("formula.frontSeries"),
                front.stream().map(point -> chartPoint(point.objectives())).toList())
            .mark(Message.of("formula.chosenSeries"), chartPoint(chosen.objectives()));
    return new ReportFigure(
        Message.of("formula.frontTitle"), chart.draw(), Message.of("formula.frontCaption"));
  }

  private ReportFigure optimaTable(List<FormulaDetails.Optimum> optima) {
    List<Object> header =
        new ArrayList<>(
            model.variableNames().stream()
                .map(name -> SignalMention.output(name).title())
                .toList());
    header.add(Message.of("formula.objectiveColumn"));
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    for (FormulaDetails.Optimum optimum : optima) {
      List<Object> row = new ArrayList<>();
      model.variableNames().forEach(name -> row.add(requireNonNull(optimum.outputs().get(name))));
      row.add(optimum.objective());
      rows.add(row);
    }
    return new ReportFigure(
        Message.of("formula.optimaTitle"), EscapedMarkup.table(rows), Message.EMPTY);
  }

  private String inWords(FormulaDetails.Optimum optimum) {
    return model.variableNames().stream()
        .map(name -> name + " = " + TextFormat.number(requireNonNull(optimum.outputs().get(name))))
        .collect(Collectors.joining(", "));
  }

  private static XyChart.Point chartPoint(List<Double> objectives) {
    return new XyChart.Point(objectives.get(0), objectives.get(1));
  }

  private static Message axisLabel(Objective objective) {
    String text = objective.formula().text();
    String shown = text.length() > LONGEST_LABEL ? text.substring(0, LONGEST_LABEL) + "..." : text;
    return objective.maximized()
        ? Message.of("formula.maximize", shown)
        : Message.of("formula.minimize", shown);
  }
}
