package io.plantagent.agent.furnace;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Input;
import io.plantagent.agent.kind.Output;
import io.plantagent.agent.kind.Unit;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.furnace.FurnaceModel;
import java.util.List;
import java.util.Map;

/** What a record and a loop have in common: the names of their answers. */
interface FurnaceUnit extends Unit {
  String POWER = "power";
  String TEMPERATURE = "temperature";
  String TARGET = "target";

  @Override
  default String kind() {
    return FurnaceKind.NAME;
  }

  /** Power and temperature are in the user's own units. */
  @Override
  default List<Output> outputs() {
    return List.of(
        new Output("gain", "", null),
        new Output("l1", "s²", null),
        new Output("l2", "s", null),
        new Output("deadTime", "s", null),
        new Output("pid.gain", "", null),
        new Output("pid.integral", "s", null),
        new Output("pid.derivative", "s", null),
        new Output(POWER, "", null));
  }

  @Override
  default Output objective() {
    return new Output("rmse", "", null);
  }

  @Override
  default List<String> solvers() {
    return Catalogue.names(1);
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

  static Input target() {
    return Input.optional(TARGET, "", "the model alone, with no power recommended");
  }
}
