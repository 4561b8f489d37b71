package io.plantagent.agent.kind.formula;

import io.plantagent.agent.base.RecordFields;
import io.plantagent.agent.history.Calibratable;
import io.plantagent.agent.history.CalibrationResult;
import io.plantagent.agent.history.HistorianExport;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.Variable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses a formula model's variables. Only feedback keeps anything between decisions. */
final class FormulaUnit implements Unit, Calibratable {
  private static final double AGREEMENT = 1e-9;

  private final FormulaModel model;
  private final FormulaSearch search;
  private final FormulaFeedback feedback;

  FormulaUnit(FormulaModel model, double firstWeight) {
    this(model, firstWeight, MinSaving.NONE, new FormulaFeedback(model, Map.of()));
  }

  FormulaUnit(
      FormulaModel model, double firstWeight, MinSaving minSaving, FormulaFeedback feedback) {
    this.feedback = feedback;
    this.model = model;
    this.search = new FormulaSearch(model, firstWeight, minSaving);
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
    Map<String, Object> file = FormulaModelWriter.write(model);
    if (hasFront()) {
      file.put("choose", BigDecimal.valueOf(search.firstWeight()).toPlainString());
    }
    if (search.minSaving().amount() > 0) {
      file.put("minSaving", search.minSaving().written());
    }
    feedback.writeTo(file);
    return file;
  }

  @Override
  public List<InputDefinition> inputs() {
    return java.util.stream.Stream.of(
            model.inputs().stream()
                .map(name -> InputDefinition.needed(name, "", any -> true, Message.EMPTY)),
            model.optionalInputs().stream()
                .map(name -> InputDefinition.ifGiven(name, "", any -> true, Message.EMPTY)),
            feedback.inputs())
        .flatMap(inputs -> inputs)
        .toList();
  }

  @Override
  public List<OutputDefinition> outputs() {
    return model.variables().stream()
        .map(
            variable ->
                new OutputDefinition(
                    variable.name(), "", SearchSetup.range(variable.range()), variable.integer()))
        .toList();
  }

  @Override
  public List<OutputDefinition> reportable() {
    return java.util.stream.Stream.concat(
            outputs().stream(),
            model.definedNames().stream().map(name -> new OutputDefinition(name, "", null)))
        .toList();
  }

  @Override
  public Map<String, Double> reported(Answer answer) {
    Map<String, Double> reported = new java.util.HashMap<>(answer.outputs());
    if (!model.defined().isEmpty()) {
      reported.putAll(answer.detailsAs(FormulaDetails.class).knownValues());
    }
    return reported;
  }

  @Override
  public OutputDefinition objective() {
    return new OutputDefinition(hasFront() ? "first objective" : "objective", "", null);
  }

  @Override
  public Answer solve(Question question) {
    return answer(question, null);
  }

  @Override
  public Answer solveAgain(Question question, Map<String, Object> recordedDetails) {
    return answer(question, RecordFields.as(recordedDetails, SideSearches.Lengths.class));
  }

  private Answer answer(Question question, SideSearches.@Nullable Lengths recorded) {
    return FormulaOffsets.refusal(question)
        .orElseGet(() -> search.corrected(question).answer(question, recorded));
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    for (Variable variable : model.variables()) {
      Range range = FormulaSearch.allowed(variable, question);
      double value = answer.outputs().getOrDefault(variable.name(), Double.NaN);
      if (!FormulaSearch.allows(variable, value, question)) {
        return Optional.of(
            Message.of(
                "formula.outsideRange", SignalMention.output(variable.name()).name(), range));
      }
    }
    Evaluation again =
        FormulaOffsets.correct(model, question).evaluate(question.inputs(), answer.outputs());
    double objective = again.objectives().get(0);
    boolean agrees =
        answer.objective() != null
            && Math.abs(objective - answer.objective()) <= AGREEMENT * (1 + Math.abs(objective));
    return again.slacks().stream()
        .filter(slack -> !slack.held())
        .findFirst()
        .map(slack -> Message.of("formula.constraintBroken", slack.constraint()))
        .or(
            () ->
                again.defined() && agrees
                    ? Optional.empty()
                    : Optional.of(
                        Message.of("formula.objectiveDiffers", TextFormat.number(objective))));
  }

  @Override
  public Optional<String> calibrationObstacle() {
    return calibration().obstacle();
  }

  @Override
  public HistorianExport.Names calibrationColumns() {
    return calibration().columns();
  }

  @Override
  public CalibrationResult calibrate(HistorianExport export) {
    return calibration().of(export, model());
  }

  private FormulaCalibration calibration() {
    return new FormulaCalibration(model, feedback.settings());
  }

  @Override
  public SettingsRules settingsRules() {
    return new FormulaSettingsRules(model, feedback);
  }

  @Override
  public StepRules stepRules() {
    return new CorrectedStepRules(search);
  }

  @Override
  public AnswerPresenter presenter() {
    return new CorrectedPresenter(model, Map.of());
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
    return feedback.measuredBy(context.loop()).isEmpty()
        ? new LoopTracker.None(this)
        : new FormulaFeedbackTracker(this, feedback, context);
  }
}
