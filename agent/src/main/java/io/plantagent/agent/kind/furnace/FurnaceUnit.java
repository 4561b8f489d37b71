package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.AnswerPresenter;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.OutputDefinition;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.furnace.Confidence;
import io.plantagent.solvers.furnace.Fit;
import io.plantagent.solvers.furnace.FurnaceModel;
import io.plantagent.solvers.search.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a record and a loop have in common: the names of their answers. */
interface FurnaceUnit extends Unit, SettingsRules, StepRules, AnswerPresenter {
  String POWER = "power";
  String TEMPERATURE = "temperature";
  String TARGET = "target";

  @Override
  default String kind() {
    return FurnaceKind.NAME;
  }

  /** Power and temperature are in the user's own units. */
  @Override
  default List<OutputDefinition> outputs() {
    return List.of(
        new OutputDefinition("gain", "", null),
        new OutputDefinition("l1", "s²", null),
        new OutputDefinition("l2", "s", null),
        new OutputDefinition("deadTime", "s", null),
        new OutputDefinition("pid.gain", "", null),
        new OutputDefinition("pid.integral", "s", null),
        new OutputDefinition("pid.derivative", "s", null),
        new OutputDefinition(POWER, "", null));
  }

  @Override
  default OutputDefinition objective() {
    return new OutputDefinition("rmse", "", null);
  }

  @Override
  default List<String> solvers() {
    return Catalogue.names(1);
  }

  /** With no outputs, it is a refusal. */
  static Answer answer(
      Question question,
      @Nullable Double rmse,
      Map<String, Double> outputs,
      Map<String, Object> details,
      String reason,
      long evaluations) {
    return new Answer(
        outputs.isEmpty() ? Answer.Status.REFUSED : Answer.Status.FEASIBLE,
        rmse,
        null,
        outputs,
        details,
        reason,
        question.solver().name(),
        question.solver().seed(),
        evaluations,
        0);
  }

  /** The model in an answer that is not refused. */
  static FurnaceModel modelOf(Answer answer) {
    Map<String, Double> outputs = answer.outputs();
    return new FurnaceModel(
        Answer.number(outputs, "gain"),
        Answer.number(outputs, "l1"),
        Answer.number(outputs, "l2"),
        Answer.number(outputs, "deadTime"));
  }

  static Map<String, Object> fields(FurnaceModel model) {
    return Json.object(
        "gain", model.gain(), "l1", model.l1(), "l2", model.l2(), "deadTime", model.deadTime());
  }

  static Map<String, Object> fields(Fit fit) {
    Map<String, Object> fields = fields(fit.model());
    fields.put("baseline", fit.baseline());
    return fields;
  }

  static Map<String, List<Double>> intervals(Confidence confidence) {
    Function<Interval, List<Double>> ends = range -> List.of(range.low(), range.high());
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    intervals.put("gain", ends.apply(confidence.gain()));
    intervals.put("l1", ends.apply(confidence.l1()));
    intervals.put("l2", ends.apply(confidence.l2()));
    intervals.put("deadTime", ends.apply(confidence.deadTime()));
    intervals.put("baseline", ends.apply(confidence.baseline()));
    return intervals;
  }

  static InputDefinition target() {
    return reading(TARGET, Message.text("identifying alone, with no power recommended"));
  }

  static InputDefinition reading(String name, @Nullable Message fallback) {
    return new InputDefinition(
        name,
        "",
        value -> Math.abs(value) < 1e15,
        Message.text("This is too large. Check its unit."),
        fallback);
  }

  @Override
  default SettingsRules settingsRules() {
    return this;
  }

  @Override
  default StepRules stepRules() {
    return this;
  }

  @Override
  default AnswerPresenter presenter() {
    return this;
  }
}
