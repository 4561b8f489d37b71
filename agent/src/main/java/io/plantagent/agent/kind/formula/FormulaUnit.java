package io.plantagent.agent.kind.formula;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.Relation;
import io.plantagent.solvers.formula.Variable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses a formula model's variables. */
final class FormulaUnit implements Unit, SettingsRules, StepRules, AnswerPresenter {
  private static final double AGREEMENT = 1e-9;

  private final FormulaModel model;
  private final double firstWeight;

  FormulaUnit(FormulaModel model, double firstWeight) {
    this.model = model;
    this.firstWeight = firstWeight;
  }

  boolean hasFront() {
    return model.objectives().size() == 2;
  }

  @Override
  public String kind() {
    return FormulaKind.NAME;
  }

  @Override
  public Map<String, Object> model() {
    Map<String, Object> variables = new LinkedHashMap<>();
    model
        .variables()
        .forEach(
            variable ->
                variables.put(
                    variable.name(), List.of(variable.range().low(), variable.range().high())));
    Map<String, Object> file =
        Json.object(
            "variables",
            variables,
            "constraints",
            model.constraints().stream().map(Relation::text).toList());
    model.objectives().stream()
        .collect(
            Collectors.groupingBy(
                o -> o.maximized() ? "maximize" : "minimize",
                LinkedHashMap::new,
                Collectors.mapping(o -> o.formula().text(), Collectors.toList())))
        .forEach(file::put);
    if (hasFront()) {
      file.put("choose", BigDecimal.valueOf(firstWeight).toPlainString());
    }
    return file;
  }

  @Override
  public List<InputDefinition> inputs() {
    return model.inputs().stream()
        .map(name -> InputDefinition.needed(name, "", any -> true, Message.text("")))
        .toList();
  }

  @Override
  public String whereUsed(String input) {
    return FormulaMessages.whereUsed(model, input);
  }

  @Override
  public List<OutputDefinition> outputs() {
    return model.variables().stream()
        .map(
            variable ->
                new OutputDefinition(variable.name(), "", SearchSetup.range(variable.range())))
        .toList();
  }

  @Override
  public OutputDefinition objective() {
    return new OutputDefinition(hasFront() ? "first objective" : "objective", "", null);
  }

  @Override
  public List<String> solvers() {
    return Catalogue.names(model.objectives().size());
  }

  @Override
  public Answer solve(Question question) {
    return new FormulaSearch(model, firstWeight, question).answer();
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return objectionText(question, answer).map(Message::text);
  }

  private Optional<String> objectionText(Question question, Answer answer) {
    for (Variable variable : model.variables()) {
      Range range = question.narrow(variable.name(), SearchSetup.range(variable.range()));
      if (!range.contains(answer.outputs().getOrDefault(variable.name(), Double.NaN))) {
        return Optional.of(variable.name() + " is outside " + range);
      }
    }
    Evaluation again = model.evaluate(question.inputs(), answer.outputs());
    double objective = again.objectives().get(0);
    boolean agrees =
        answer.objective() != null
            && Math.abs(objective - answer.objective()) <= AGREEMENT * (1 + Math.abs(objective));
    return again.slacks().stream()
        .filter(slack -> !slack.held())
        .findFirst()
        .map(slack -> slack.constraint() + " does not hold")
        .or(
            () ->
                again.defined() && agrees
                    ? Optional.empty()
                    : Optional.of("the objective is " + TextFormat.number(objective)));
  }

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Message.text(effectText(question, answer, outputs));
  }

  private String effectText(Question question, Answer answer, Map<String, Double> outputs) {
    return FormulaMessages.effect(model.evaluate(question.inputs(), outputs));
  }

  /** A straight line can leave a region that is not convex, so a step may break nothing further. */
  @Override
  public boolean allowsStep(
      Question question, Answer answer, Map<String, Double> from, Map<String, Double> to) {
    Evaluation before = model.evaluate(question.inputs(), over(answer, from));
    Evaluation after = model.evaluate(question.inputs(), over(answer, to));
    return !before.defined()
        || (after.defined()
            && IntStream.range(0, after.slacks().size())
                .allMatch(
                    i ->
                        after.slacks().get(i).held()
                            || after.slacks().get(i).room()
                                >= before.slacks().get(i).room() - Relation.TOLERANCE));
  }

  /** Where the line is not valid: the best point within one step. */
  @Override
  public Optional<Map<String, Double>> step(Question question, LimitedStep step) {
    if (step.switches()) {
      return Optional.of(step.switchingEach());
    }
    return new FormulaSearch(model, firstWeight, question).bestWithinAStep(step);
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return FormulaFigures.of(model, question, answer);
  }

  @Override
  public List<String> remarks(Answer answer) {
    return FormulaMessages.optima(model, answer);
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    return standing(now, last)
        .map(
            evaluation -> {
              double value = evaluation.objectives().get(0);
              double best = last.objective() == null ? value : last.objective();
              double room = Math.max(Math.abs(value - best), Math.abs(best)) / 2;
              room = room == 0 ? 1 : room;
              return new KeyIndicator(
                  Message.text(objective().name()),
                  "",
                  value,
                  last.objective(),
                  new Range(Math.min(value, best) - room, Math.max(value, best) + room),
                  evaluation.slacks().stream().anyMatch(slack -> !slack.held()));
            });
  }

  @Override
  public boolean hasConsumption() {
    return true;
  }

  @Override
  public Optional<Consumption> consumption(Question now, Answer last) {
    double sign = model.objectives().get(0).maximized() ? -1 : 1;
    return standing(now, last)
        .map(
            evaluation ->
                new Consumption(
                    sign * evaluation.objectives().get(0), Message.text("objective·h")));
  }

  /** The formulas at the setpoints, with the answer standing in for those not mapped. */
  private Optional<Evaluation> standing(Question now, Answer last) {
    return Optional.of(over(last, now.setpoints()))
        .filter(outputs -> outputs.keySet().containsAll(model.variableNames()))
        .map(outputs -> model.evaluate(now.inputs(), outputs))
        .filter(Evaluation::defined);
  }

  private static Map<String, Double> over(Answer answer, Map<String, Double> setpoints) {
    Map<String, Double> all = new HashMap<>(answer.outputs());
    all.putAll(setpoints);
    return all;
  }

  @Override
  public SettingsRules settingsRules() {
    return this;
  }

  @Override
  public StepRules stepRules() {
    return this;
  }

  @Override
  public AnswerPresenter presenter() {
    return this;
  }
}
