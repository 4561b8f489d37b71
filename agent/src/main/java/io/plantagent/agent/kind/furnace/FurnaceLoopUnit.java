package io.plantagent.agent.kind.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.KeyIndicator;
import io.plantagent.agent.kind.LoopTracker;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.report.ReportFigure;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.PredictiveController;
import io.plantagent.solvers.furnace.TemperatureForecast;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recommends heater power from the model that its loop has learned. */
final class FurnaceLoopUnit implements FurnaceUnit {
  private static final String STEADY = "steadyPower";
  private static final String REACHABLE = "targetReachable";

  /** A larger gap between setpoint and reading is a fault, which asking for more will not mend. */
  static final double MOST_SHORTFALL_SHARE = 0.25;

  /** Within this share of its target, or one degree, a temperature is shown as normal. */
  private static final double NEAR_SHARE = 0.003;

  private final FurnaceLoopSettings settings;

  FurnaceLoopUnit(FurnaceLoopSettings settings) {
    this.settings = settings;
  }

  static double steadyPower(Answer answer) {
    return Answer.number(answer.details(), STEADY);
  }

  static boolean isOutOfReach(Answer answer) {
    return Objects.equals(answer.details().get(REACHABLE), false);
  }

  /** Whether the limits allow the steady power for a target. The situation must have a model. */
  static boolean reaches(FurnaceLoopState state, double target, @Nullable Bounds bounds) {
    double steady =
        requireNonNull(state.outlook()).steadyPower(requireNonNull(state.known()).model(), target);
    double shortfall = shortfall(bounds, state);
    return bounds == null
        || (steady >= bounds.low() - shortfall && steady <= bounds.high() - shortfall);
  }

  @Override
  public Map<String, Object> model() {
    return settings.toFile();
  }

  @Override
  public List<InputDefinition> inputs() {
    return List.of(needed(POWER), needed(TEMPERATURE), FurnaceUnit.target());
  }

  /** Without its target a loop would leave the heater frozen, so the heartbeat must stop. */
  @Override
  public List<InputDefinition> inputsOf(LoopSettings loop, List<InputDefinition> inputs) {
    return loop.outputs().containsKey(POWER)
        ? List.of(needed(POWER), needed(TEMPERATURE), target(loop))
        : inputs();
  }

  @Override
  public void check(LoopSettings loop) {
    FurnaceLoopValidator.check(loop);
  }

  @Override
  public LoopTracker track(LoopTracker.Context context) {
    return new FurnaceTracker(this, settings, context);
  }

  @Override
  public Answer solve(Question question) {
    FurnaceLoopState state = loopState(question);
    IdentifiedModel identifiedModel = state.known();
    Map<String, Object> details =
        Json.object("samples", state.samples(), "learning", state.learning());
    if (identifiedModel == null) {
      String reason =
          "The loop has no model yet, and never moves the heater to get one. "
              + state.learning()
              + " "
              + IdentificationReport.test(question.input(POWER))
              + " Or solve a past record, and put its model under model.initial.";
      return FurnaceUnit.answer(question, null, Map.of(), details, reason, 1);
    }
    FurnaceModel model = identifiedModel.model();
    TemperatureForecast forecast = requireNonNull(state.outlook());
    Map<String, Double> outputs = settings.tuning().outputs(model);
    details.putAll(describe(identifiedModel, forecast, question.input(POWER)));
    String reason = "The model has " + IdentificationReport.describe(model) + ".";
    Double target = question.inputs().get(TARGET);
    if (target != null) {
      PredictiveController.Heater heater = heater(question, state);
      double shortfall = shortfall(question, state);
      double power =
          shortfall
              + new PredictiveController(
                      model, state.periodSeconds(), settings.responseSeconds(model))
                  .power(forecast, target, heater);
      outputs.put(
          POWER,
          question.narrow(POWER, new Range(-Double.MAX_VALUE, Double.MAX_VALUE)).clamp(power));
      double steady = forecast.steadyPower(model, target);
      boolean reachable = reaches(state, target, question.limits().get(POWER));
      details.putAll(Json.object(STEADY, steady + shortfall, REACHABLE, reachable));
      reason =
          "The target of "
              + TextFormat.number(target)
              + " needs a steady power of "
              + TextFormat.number(steady + shortfall, 4)
              + (reachable ? "." : ", which the limits do not allow.");
    }
    return FurnaceUnit.answer(question, identifiedModel.rmse(), outputs, details, reason, 1);
  }

  /** Checks the move by its predicted effect, with none of the steering's own arithmetic. */
  @Override
  public Optional<Message> objection(Question question, Answer answer) {
    return objectionText(question, answer).map(Message::text);
  }

  private Optional<String> objectionText(Question question, Answer answer) {
    FurnaceLoopState state = loopState(question);
    FurnaceModel model = requireNonNull(state.known()).model();
    if (!model.equals(FurnaceUnit.modelOf(answer))) {
      return Optional.of("the answer's model is not the one in force");
    }
    Double power = answer.outputs().get(POWER);
    Double target = question.inputs().get(TARGET);
    if (power == null || target == null) {
      return Optional.empty();
    }
    PredictiveController.Heater heater = heater(question, state);
    TemperatureForecast forecast = requireNonNull(state.outlook());
    double delivered = power - shortfall(question, state);
    double steady = heater.reach(heater.standing(), forecast.steadyPower(model, target));
    if (Math.abs(heater.reach(heater.standing(), delivered) - delivered)
        > 1e-9 * (1 + Math.abs(power))) {
      return Optional.of(
          "a power of " + TextFormat.number(power) + " breaks its limits or its maxStep");
    }
    // A push aims a little short and counts on braking, so it gets some slack over a plain move.
    double worst = forecast.worstError(model, target, delivered, state.periodSeconds());
    double plain = forecast.worstError(model, target, steady, state.periodSeconds());
    return worst
            <= 1.5 * plain
                + Math.abs(target - forecast.temperature()) / 2
                + 1e-9 * (1 + Math.abs(target))
        ? Optional.empty()
        : Optional.of(
            "a power of "
                + TextFormat.number(power)
                + " would take the temperature "
                + TextFormat.number(worst, 3)
                + " from its target");
  }

  @Override
  public Message effect(Question question, Answer answer, Map<String, Double> outputs) {
    return Message.text(effectText(question, answer, outputs));
  }

  private String effectText(Question question, Answer answer, Map<String, Double> outputs) {
    FurnaceLoopState state = loopState(question);
    String news = state.justAdopted() ? " " + state.learning() : "";
    Double power = outputs.get(POWER);
    if (power == null || !question.inputs().containsKey(TARGET)) {
      return state.justAdopted() ? state.learning() : answer.reason();
    }
    FurnaceModel model = requireNonNull(state.known()).model();
    TemperatureForecast forecast = requireNonNull(state.outlook());
    double delivered = power - shortfall(question, state);
    return "Predicted "
        + TextFormat.number(forecast.predict(model, delivered, state.periodSeconds()), 5)
        + " in "
        + SecondsConversion.inWords(model.deadTime() + state.periodSeconds())
        + ", and "
        + TextFormat.number(forecast.settlesAt(model, delivered), 5)
        + " if this power were left standing. "
        + answer.reason()
        + news;
  }

  @Override
  public Optional<KeyIndicator> keyIndicator(Question now, Answer last) {
    Double temperature = now.inputs().get(TEMPERATURE);
    if (temperature == null) {
      return Optional.empty();
    }
    Double target = now.inputs().get(TARGET);
    double centre = target == null ? temperature : target;
    double near = Math.max(1, NEAR_SHARE * Math.abs(centre));
    double error = Math.abs(temperature - centre);
    double reach = Math.max(4 * near, 1.25 * error);
    return Optional.of(
        new KeyIndicator(
            Message.text(TEMPERATURE),
            "",
            temperature,
            target,
            new Range(centre - reach, centre + reach),
            error > near));
  }

  @Override
  public List<ReportFigure> figures(Question question, Answer answer) {
    return answer.status().isAnswer()
        ? List.of(FurnaceFigures.stepResponse(FurnaceUnit.modelOf(answer)))
        : List.of();
  }

  /** Outside a loop nothing has been learned, and the furnace is taken to be at rest. */
  private FurnaceLoopState loopState(Question question) {
    if (!question.state().isEmpty()) {
      return question.stateAs(FurnaceLoopState.class);
    }
    FurnaceModel initial = settings.initial();
    return new FurnaceLoopState(
        initial == null ? null : IdentifiedModel.given(initial),
        TemperatureForecast.atRest(question.input(POWER), question.input(TEMPERATURE)),
        SecondsConversion.of(settings.window()),
        0,
        0,
        "There is no history outside a loop.",
        false);
  }

  /** In terms of the power that the heater really gives. */
  private static PredictiveController.Heater heater(Question question, FurnaceLoopState state) {
    Bounds bounds = question.limits().get(POWER);
    double measured = question.input(POWER);
    if (bounds == null) {
      return new PredictiveController.Heater(
          measured, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double shortfall = shortfall(question, state);
    return new PredictiveController.Heater(
        question.setpoints().getOrDefault(POWER, measured + shortfall) - shortfall,
        bounds.low() - shortfall,
        bounds.high() - shortfall,
        bounds.longestStep());
  }

  private static double shortfall(Question question, FurnaceLoopState state) {
    return shortfall(question.limits().get(POWER), state);
  }

  private static double shortfall(@Nullable Bounds bounds, FurnaceLoopState state) {
    double most = bounds == null ? 0 : MOST_SHORTFALL_SHARE * (bounds.high() - bounds.low());
    return new Range(-most, most).clamp(state.shortfall());
  }

  private static Map<String, Object> describe(
      IdentifiedModel identifiedModel, TemperatureForecast forecast, double power) {
    Map<String, Object> model = FurnaceUnit.fields(identifiedModel.model());
    model.put("baseline", forecast.settlesAt(identifiedModel.model(), power));
    Map<String, Object> details =
        Json.object(
            "model",
            model,
            "initialPower",
            power,
            "source",
            identifiedModel.fit() == null ? "initial" : "identified",
            "predictionError",
            forecast.surprise());
    Double fit = identifiedModel.fit();
    if (fit != null) {
      details.putAll(Json.object("fit", fit, "confidenceIntervals", identifiedModel.intervals()));
    }
    return details;
  }

  /**
   * A target with no valid range of its own must lie in the temperature's, and must not be the zero
   * that a restarting controller shows.
   */
  private static InputDefinition target(LoopSettings loop) {
    if (loop.inputs().get(TARGET) instanceof InputSettings.Live target
        && target.valid() == null
        && loop.inputs().get(TEMPERATURE) instanceof InputSettings.Live temperature) {
      Range valid = temperature.valid();
      return InputDefinition.needed(
          TARGET,
          "",
          value -> value != 0 && (valid == null || valid.contains(value)),
          Message.text("Give a target inside the temperature's valid range, and not 0."));
    }
    return needed(TARGET);
  }

  private static InputDefinition needed(String name) {
    return FurnaceUnit.reading(name, null);
  }
}
