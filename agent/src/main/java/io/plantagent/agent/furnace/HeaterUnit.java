package io.plantagent.agent.furnace;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.chart.Figure;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.Headline;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Tracker;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Words;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.furnace.Outlook;
import io.plantagent.solvers.furnace.Steering;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recommends heater power from the model that its loop has learned. */
final class HeaterUnit implements FurnaceUnit {
  private static final String STEADY = "steadyPower";
  private static final String REACHABLE = "targetReachable";

  /** A larger gap between setpoint and reading is a fault, which asking for more will not mend. */
  static final double MOST_SHORTFALL_SHARE = 0.25;

  /** Within this share of its target, or one degree, a temperature is shown as normal. */
  private static final double NEAR_SHARE = 0.003;

  private final Learning learning;

  HeaterUnit(Learning learning) {
    this.learning = learning;
  }

  static double steadyPower(Answer answer) {
    return Answer.number(answer.details(), STEADY);
  }

  static boolean isOutOfReach(Answer answer) {
    return Objects.equals(answer.details().get(REACHABLE), false);
  }

  /** Whether the limits allow the steady power for a target. The situation must have a model. */
  static boolean reaches(Situation situation, double target, @Nullable Bounds bounds) {
    double steady =
        requireNonNull(situation.outlook())
            .steadyPower(requireNonNull(situation.known()).model(), target);
    double shortfall = shortfall(bounds, situation);
    return bounds == null
        || (steady >= bounds.low() - shortfall && steady <= bounds.high() - shortfall);
  }

  @Override
  public Map<String, Object> model() {
    return learning.toFile();
  }

  @Override
  public List<Input> inputs() {
    return List.of(needed(POWER), needed(TEMPERATURE), FurnaceUnit.target());
  }

  /** Without its target a loop would leave the heater frozen, so the heartbeat must stop. */
  @Override
  public List<Input> inputs(LoopSettings loop) {
    return loop.outputs().containsKey(POWER)
        ? List.of(needed(POWER), needed(TEMPERATURE), target(loop))
        : inputs();
  }

  @Override
  public void check(LoopSettings loop) {
    LoopRules.check(loop);
  }

  @Override
  public Tracker track(Tracker.Context context) {
    return new FurnaceTracker(this, learning, context);
  }

  @Override
  public Answer solve(Question question) {
    Situation situation = situation(question);
    Known known = situation.known();
    Map<String, Object> details =
        Json.object("samples", situation.samples(), "learning", situation.learning());
    if (known == null) {
      String reason =
          "The loop has no model yet, and never moves the heater to get one. "
              + situation.learning()
              + " "
              + Findings.test(question.input(POWER))
              + " Or solve a past record, and put its model under model.initial.";
      return FurnaceUnit.answer(question, null, Map.of(), details, reason, 1);
    }
    FurnaceModel model = known.model();
    Outlook outlook = requireNonNull(situation.outlook());
    Map<String, Double> outputs = learning.tuning().outputs(model);
    details.putAll(describe(known, outlook, question.input(POWER)));
    String reason = "The model has " + Findings.describe(model) + ".";
    Double target = question.inputs().get(TARGET);
    if (target != null) {
      Steering.Heater heater = heater(question, situation);
      double shortfall = shortfall(question, situation);
      double power =
          shortfall
              + new Steering(model, situation.periodSeconds(), learning.responseSeconds(model))
                  .power(outlook, target, heater);
      outputs.put(
          POWER,
          question.narrow(POWER, new Range(-Double.MAX_VALUE, Double.MAX_VALUE)).clamp(power));
      double steady = outlook.steadyPower(model, target);
      boolean reachable = reaches(situation, target, question.limits().get(POWER));
      details.putAll(Json.object(STEADY, steady + shortfall, REACHABLE, reachable));
      reason =
          "The target of "
              + Words.number(target)
              + " needs a steady power of "
              + Words.number(steady + shortfall, 4)
              + (reachable ? "." : ", which the limits do not allow.");
    }
    return FurnaceUnit.answer(question, known.rmse(), outputs, details, reason, 1);
  }

  /** Checks the move by its predicted effect, with none of the steering's own arithmetic. */
  @Override
  public Optional<String> objection(Question question, Answer answer) {
    Situation situation = situation(question);
    FurnaceModel model = requireNonNull(situation.known()).model();
    if (!model.equals(FurnaceUnit.modelOf(answer))) {
      return Optional.of("the answer's model is not the one in force");
    }
    Double power = answer.outputs().get(POWER);
    Double target = question.inputs().get(TARGET);
    if (power == null || target == null) {
      return Optional.empty();
    }
    Steering.Heater heater = heater(question, situation);
    Outlook outlook = requireNonNull(situation.outlook());
    double delivered = power - shortfall(question, situation);
    double steady = heater.reach(heater.standing(), outlook.steadyPower(model, target));
    if (Math.abs(heater.reach(heater.standing(), delivered) - delivered)
        > 1e-9 * (1 + Math.abs(power))) {
      return Optional.of("a power of " + Words.number(power) + " breaks its limits or its maxStep");
    }
    // A push aims a little short and counts on braking, so it gets some slack over a plain move.
    double worst = outlook.worstError(model, target, delivered, situation.periodSeconds());
    double plain = outlook.worstError(model, target, steady, situation.periodSeconds());
    return worst
            <= 1.5 * plain
                + Math.abs(target - outlook.temperature()) / 2
                + 1e-9 * (1 + Math.abs(target))
        ? Optional.empty()
        : Optional.of(
            "a power of "
                + Words.number(power)
                + " would take the temperature "
                + Words.number(worst, 3)
                + " from its target");
  }

  @Override
  public String effect(Question question, Answer answer, Map<String, Double> outputs) {
    Situation situation = situation(question);
    String news = situation.justAdopted() ? " " + situation.learning() : "";
    Double power = outputs.get(POWER);
    if (power == null || !question.inputs().containsKey(TARGET)) {
      return situation.justAdopted() ? situation.learning() : answer.reason();
    }
    FurnaceModel model = requireNonNull(situation.known()).model();
    Outlook outlook = requireNonNull(situation.outlook());
    double delivered = power - shortfall(question, situation);
    return "Predicted "
        + Words.number(outlook.predict(model, delivered, situation.periodSeconds()), 5)
        + " in "
        + Seconds.inWords(model.deadTime() + situation.periodSeconds())
        + ", and "
        + Words.number(outlook.settlesAt(model, delivered), 5)
        + " if this power were left standing. "
        + answer.reason()
        + news;
  }

  @Override
  public Optional<Headline> headline(Question now, Answer last) {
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
        new Headline(
            TEMPERATURE,
            "",
            temperature,
            target,
            new Range(centre - reach, centre + reach),
            error > near));
  }

  @Override
  public List<Figure> figures(Question question, Answer answer) {
    return answer.status().isAnswer()
        ? List.of(FurnaceFigures.stepResponse(FurnaceUnit.modelOf(answer)))
        : List.of();
  }

  /** Outside a loop nothing has been learned, and the furnace is taken to be at rest. */
  private Situation situation(Question question) {
    if (!question.state().isEmpty()) {
      return question.stateAs(Situation.class);
    }
    FurnaceModel initial = learning.initial();
    return new Situation(
        initial == null ? null : Known.given(initial),
        Outlook.atRest(question.input(POWER), question.input(TEMPERATURE)),
        Seconds.of(learning.window()),
        0,
        0,
        "There is no history outside a loop.",
        false);
  }

  /** In terms of the power that the heater really gives. */
  private static Steering.Heater heater(Question question, Situation situation) {
    Bounds bounds = question.limits().get(POWER);
    double measured = question.input(POWER);
    if (bounds == null) {
      return new Steering.Heater(
          measured, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double shortfall = shortfall(question, situation);
    return new Steering.Heater(
        question.setpoints().getOrDefault(POWER, measured + shortfall) - shortfall,
        bounds.low() - shortfall,
        bounds.high() - shortfall,
        bounds.longestStep());
  }

  private static double shortfall(Question question, Situation situation) {
    return shortfall(question.limits().get(POWER), situation);
  }

  private static double shortfall(@Nullable Bounds bounds, Situation situation) {
    double most = bounds == null ? 0 : MOST_SHORTFALL_SHARE * (bounds.high() - bounds.low());
    return new Range(-most, most).clamp(situation.shortfall());
  }

  private static Map<String, Object> describe(Known known, Outlook outlook, double power) {
    Map<String, Object> model = FurnaceUnit.fields(known.model());
    model.put("baseline", outlook.settlesAt(known.model(), power));
    Map<String, Object> details =
        Json.object(
            "model",
            model,
            "initialPower",
            power,
            "source",
            known.fit() == null ? "initial" : "identified",
            "predictionError",
            outlook.surprise());
    Double fit = known.fit();
    if (fit != null) {
      details.putAll(Json.object("fit", fit, "confidenceIntervals", known.intervals()));
    }
    return details;
  }

  /**
   * A target with no valid range of its own must lie in the temperature's, and must not be the zero
   * that a restarting controller shows.
   */
  private static Input target(LoopSettings loop) {
    if (loop.inputs().get(TARGET) instanceof InputSettings.Live target
        && target.valid() == null
        && loop.inputs().get(TEMPERATURE) instanceof InputSettings.Live temperature) {
      Range valid = temperature.valid();
      return Input.needed(
          TARGET,
          "",
          value -> value != 0 && (valid == null || valid.contains(value)),
          "Give a target inside the temperature's valid range, and not 0.");
    }
    return needed(TARGET);
  }

  private static Input needed(String name) {
    return FurnaceUnit.reading(name, null);
  }
}
