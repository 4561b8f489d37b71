package io.plantagent.agent.kind.cobalt;

import static io.plantagent.agent.kind.cobalt.SteadyStateOptimizer.orp;
import static io.plantagent.agent.kind.cobalt.SteadyStateOptimizer.zinc;

import io.plantagent.agent.history.Calibratable;
import io.plantagent.agent.history.CalibrationResult;
import io.plantagent.agent.history.HistorianExport;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.Consumption;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.cobalt.Prediction;
import io.plantagent.solvers.cobalt.dynamic.ExtendedKalmanFilter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses each reactor's ORP for the least zinc dust that meets the outlet's target. */
final class CobaltUnit implements Unit, SettingsRules, StepRules, AnswerPresenter, Calibratable {
  /** A loop with no feedback rests on its target, give or take its deadband. */
  private static final double SLIGHT_EXCESS = 0.02;

  private final CobaltModelSettings train;

  CobaltUnit(CobaltModelSettings train) {
    this.train = train;
  }

  @Override
  public String kind() {
    return CobaltKind.NAME;
  }

  @Override
  public Map<String, Object> model() {
    return train.toFile();
  }

  @Override
  public List<InputDefinition> inputs() {
    List<InputDefinition> inputs =
        new ArrayList<>(
            List.of(
                InputDefinition.needed(
                    "flow",
                    "m³/h",
                    v -> v > 0,
                    Message.text(
                        "The flow must be greater than 0 m³/h: with none there is nothing to"
                            + " treat.")),
                InputDefinition.needed(
                    "inletCobalt",
                    "mg/L",
                    v -> v >= 0,
                    Message.text("A concentration must be 0 mg/L or more.")),
                InputDefinition.needed(
                    "temperature",
                    "°C",
                    v -> v > -50 && v <= 250,
                    Message.text("The temperature is in °C, from -50 to 250.")),
                InputDefinition.needed(
                    "target",
                    "mg/L",
                    v -> v > 0,
                    Message.text(
                        "The target must be greater than 0 mg/L: no reactor removes every trace.")),
                InputDefinition.optional("outletCobalt", "mg/L", Message.text("the model alone")),
                InputDefinition.optional(
                    "outletCobaltTime", InputDefinition.EPOCH_SECONDS, Message.text("labDelay"))));
    reactors()
        .forEach(
            i -> inputs.add(InputDefinition.optional(orp(i), "mV", Message.text("its setpoint"))));
    return inputs;
  }

  /** A tag that reads exactly 0 is a restarting controller's, and would ask for a wild setting. */
  @Override
  public List<InputDefinition> inputsOf(LoopSettings loop, List<InputDefinition> inputs) {
    return inputs().stream()
        .map(
            input ->
                input.isNeeded()
                        && input.possible().test(0)
                        && loop.inputs().get(input.name()) instanceof InputSettings.Live
                    ? InputDefinition.needed(
                        input.name(),
                        input.unit(),
                        input.possible().and(value -> value != 0),
                        Message.text(
                            input.remedy() + " A loop takes exactly 0 for a failed reading."))
                    : input)
        .toList();
  }

  @Override
  public List<OutputDefinition> outputs() {
    return Stream.concat(
            reactors()
                .mapToObj(i -> new OutputDefinition(orp(i), "mV", train.reactors().get(i).orp())),
            reactors().mapToObj(i -> new OutputDefinition(zinc(i), "kg/h", null)))
        .toList();
  }

  @Override
  public OutputDefinition objective() {
    return new OutputDefinition("zinc", "kg/m³", null);
  }

  @Override
  public List<String> solvers() {
    return Catalogue.names(1);
  }

  @Override
  public void check(LoopSettings loop) {
    if (hasFeedback(loop) && train.reactors().size() > ExtendedKalmanFilter.MAX_REACTORS) {
      loop.source()
          .get("inputs")
          .get("outletCobalt")
          .complain(
              "Feedback follows at most "
                  + ExtendedKalmanFilter.MAX_REACTORS
                  + " reactors. Remove this input, or model neighbouring reactors as one.");
    }
    loop.outputs()
        .forEach(
            (name, output) -> {
              if (output.zeroIsOff() && name.startsWith("orp.")) {
                loop.source()
                    .get("outputs")
                    .get(name)
                    .get("zeroIsOff")
                    .complain("An ORP of zero does not switch a reactor off. Remove this.");
              }
            });
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
    return hasFeedback(context.loop())
        ? new LabFeedbackTracker(this, train, context)
        : new LoopTracker.None(this);
  }

  @Override
  public Answer solve(Question question) {
    return ModelCorrection.in(question)
        .map(correction -> new FeedbackProblem(train, correction, question).solve())
        .orElseGet(() -> new SteadyStateOptimizer(train.toModel()).solve(question));
  }

  /** Cobalt ruins the electrolysis downstream, so the strongest setting beats doing nothing. */
  @Override
  public boolean actsOn(Answer.Status status) {
    return status != Answer.Status.REFUSED;
  }

  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return objectionText(question, answer).map(Message::text);
  }

  private Optional<String> objectionText(Question question, Answer answer) {
    return ModelCorrection.in(question)
        .map(correction -> new FeedbackProblem(train, correction, question).objection(answer))
        .orElseGet(() -> new SteadyStateOptimizer(train.toModel()).objection(question, answer));
  }

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Message.text(effectText(question, answer, outputs));
  }

  private String effectText(Question question, Answer answer, Map<String, Double> outputs) {
    return ModelCorrection.in(question)
        .map(correction -> new FeedbackProblem(train, correction, question).effect(outputs))
        .orElseGet(() -> new SteadyStateOptimizer(train.toModel()).effect(question, outputs));
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return ReactorTrainFigure.of(question, answer);
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    double target = now.input("target");
    return ModelCorrection.in(now)
        .map(ModelCorrection::outlet)
        .or(() -> standing(now, last).map(Prediction::outletMgPerL))
        .map(
            outlet ->
                new KeyIndicator(
                    Message.text(
                        now.state().isEmpty()
                            ? "predicted outlet cobalt"
                            : "estimated outlet cobalt"),
                    "mg/L",
                    outlet,
                    target,
                    new Range(0, 1.5 * target),
                    outlet > target * (1 + SLIGHT_EXCESS)));
  }

  @Override
  public boolean hasConsumption() {
    return true;
  }

  @Override
  public Optional<Consumption> consumption(Question now, Answer last) {
    return standing(now, last)
        .map(
            prediction ->
                new Consumption(
                    prediction.zincKgPerM3() * now.input("flow"), Message.text("kg of zinc")));
  }

  /** The steady state at the setpoints, with the answer standing in for those not mapped. */
  private Optional<Prediction> standing(Question now, Answer last) {
    Map<String, Double> outputs = new HashMap<>(last.outputs());
    outputs.putAll(now.setpoints());
    return reactors().allMatch(i -> outputs.containsKey(orp(i)))
        ? Optional.of(predict(now, outputs))
        : Optional.empty();
  }

  private Prediction predict(Question question, Map<String, Double> outputs) {
    return ModelCorrection.in(question)
        .map(correction -> new FeedbackProblem(train, correction, question).predict(outputs))
        .orElseGet(
            () -> new SteadyStateOptimizer(train.toModel()).predict(question.inputs(), outputs));
  }

  @Override
  public HistorianExport.Names calibrationColumns() {
    return CalibrationDataReader.columns(train);
  }

  @Override
  public CalibrationResult calibrate(HistorianExport export) {
    return CobaltCalibration.of(train, export);
  }

  private static boolean hasFeedback(LoopSettings loop) {
    return loop.inputs().get("outletCobalt") instanceof InputSettings.Live;
  }

  private IntStream reactors() {
    return IntStream.range(0, train.reactors().size());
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
