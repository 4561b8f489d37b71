package io.plantagent.agent.cobalt;

import static io.plantagent.agent.cobalt.SteadyTrain.orp;
import static io.plantagent.agent.cobalt.SteadyTrain.zinc;

import io.plantagent.agent.calibration.Calibrates;
import io.plantagent.agent.calibration.Calibration;
import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.export.Export;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Headline;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Spend;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.cobalt.Prediction;
import io.plantagent.solvers.cobalt.dynamic.Filter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses each reactor's ORP for the least zinc dust that meets the outlet's target. */
final class CobaltUnit implements Unit, Calibrates {
  /** A loop with no feedback rests on its target, give or take its deadband. */
  private static final double SLIGHT_EXCESS = 0.02;

  private final TrainSettings train;

  CobaltUnit(TrainSettings train) {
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
  public List<Input> inputs() {
    List<Input> inputs =
        new ArrayList<>(
            List.of(
                Input.needed(
                    "flow",
                    "m³/h",
                    v -> v > 0,
                    "The flow must be greater than 0 m³/h: with none there is nothing to treat."),
                Input.needed(
                    "inletCobalt", "mg/L", v -> v >= 0, "A concentration must be 0 mg/L or more."),
                Input.needed(
                    "temperature",
                    "°C",
                    v -> v > -50 && v <= 250,
                    "The temperature is in °C, from -50 to 250."),
                Input.needed(
                    "target",
                    "mg/L",
                    v -> v > 0,
                    "The target must be greater than 0 mg/L: no reactor removes every trace."),
                Input.optional("outletCobalt", "mg/L", "the model alone"),
                Input.optional("outletCobaltTime", Input.EPOCH_SECONDS, "labDelay")));
    reactors().forEach(i -> inputs.add(Input.optional(orp(i), "mV", "its setpoint")));
    return inputs;
  }

  /** A tag that reads exactly 0 is a restarting controller's, and would ask for a wild setting. */
  @Override
  public List<Input> inputs(LoopSettings loop) {
    return inputs().stream()
        .map(
            input ->
                input.isNeeded()
                        && input.possible().test(0)
                        && loop.inputs().get(input.name()) instanceof InputSettings.Live
                    ? Input.needed(
                        input.name(),
                        input.unit(),
                        input.possible().and(value -> value != 0),
                        input.remedy() + " A loop takes exactly 0 for a failed reading.")
                    : input)
        .toList();
  }

  @Override
  public List<Output> outputs() {
    return Stream.concat(
            reactors().mapToObj(i -> new Output(orp(i), "mV", train.reactors().get(i).orp())),
            reactors().mapToObj(i -> new Output(zinc(i), "kg/h", null)))
        .toList();
  }

  @Override
  public Output objective() {
    return new Output("zinc", "kg/m³", null);
  }

  @Override
  public List<String> solvers() {
    return Catalogue.names(1);
  }

  @Override
  public void check(LoopSettings loop) {
    if (hasFeedback(loop) && train.reactors().size() > Filter.MAX_REACTORS) {
      loop.source()
          .get("inputs")
          .get("outletCobalt")
          .complain(
              "Feedback follows at most "
                  + Filter.MAX_REACTORS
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
  public Tracker track(Tracker.Context context) {
    return hasFeedback(context.loop())
        ? new Feedback(this, train, context)
        : new Tracker.None(this);
  }

  @Override
  public Answer solve(Question question) {
    return Correction.in(question)
        .map(correction -> new CorrectedTrain(train, correction, question).solve())
        .orElseGet(() -> new SteadyTrain(train.toModel()).solve(question));
  }

  /** Cobalt ruins the electrolysis downstream, so the strongest setting beats doing nothing. */
  @Override
  public boolean actsOn(Answer.Status status) {
    return status != Answer.Status.REFUSED;
  }

  @Override
  public Optional<String> objection(Question question, Answer answer) {
    return Correction.in(question)
        .map(correction -> new CorrectedTrain(train, correction, question).objection(answer))
        .orElseGet(() -> new SteadyTrain(train.toModel()).objection(question, answer));
  }

  @Override
  public String effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Correction.in(question)
        .map(correction -> new CorrectedTrain(train, correction, question).effect(outputs))
        .orElseGet(() -> new SteadyTrain(train.toModel()).effect(question, outputs));
  }

  @Override
  public List<Figure> figures(Question question, Answer answer) {
    return TrainFigure.of(question, answer);
  }

  @Override
  public Optional<Headline> headline(Question now, Answer last) {
    double target = now.input("target");
    return Correction.in(now)
        .map(Correction::outlet)
        .or(() -> standing(now, last).map(Prediction::outletMgPerL))
        .map(
            outlet ->
                new Headline(
                    now.state().isEmpty() ? "predicted outlet cobalt" : "estimated outlet cobalt",
                    "mg/L",
                    outlet,
                    target,
                    new Range(0, 1.5 * target),
                    outlet > target * (1 + SLIGHT_EXCESS)));
  }

  @Override
  public boolean hasSpend() {
    return true;
  }

  @Override
  public Optional<Spend> spend(Question now, Answer last) {
    return standing(now, last)
        .map(prediction -> new Spend(prediction.zincKgPerM3() * now.input("flow"), "kg of zinc"));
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
    return Correction.in(question)
        .map(correction -> new CorrectedTrain(train, correction, question).predict(outputs))
        .orElseGet(() -> new SteadyTrain(train.toModel()).predict(question.inputs(), outputs));
  }

  @Override
  public Export.Names calibrationColumns() {
    return Logbooks.columns(train);
  }

  @Override
  public Calibration calibrate(Export export) {
    return TrainCalibration.of(train, export);
  }

  private static boolean hasFeedback(LoopSettings loop) {
    return loop.inputs().get("outletCobalt") instanceof InputSettings.Live;
  }

  private IntStream reactors() {
    return IntStream.range(0, train.reactors().size());
  }
}
