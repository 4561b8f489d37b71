package io.plantagent.agent.kind;

import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Checks the names and constants of a problem or a loop against its unit. */
public final class NameValidator {
  private NameValidator() {}

  /** Checks {@code inputs:}, of which {@code constants} are the plain numbers. */
  public static void checkInputs(Unit unit, Setting inputs, Map<String, Double> constants) {
    inputs.allowOnly(unit.inputs().stream().map(InputDefinition::name).toList());
    List<String> needed =
        unit.inputs().stream()
            .filter(InputDefinition::required)
            .map(InputDefinition::name)
            .toList();
    if (!needed.isEmpty()) {
      inputs.require(
          "Give "
              + String.join(", ", needed)
              + "."
              + unit.settingsRules().whereUsed(needed.get(0)));
    }
    for (InputDefinition input : unit.inputs()) {
      Setting setting = inputs.get(input.name());
      Double value = constants.get(input.name());
      if (input.required() && !setting.isPresent()) {
        setting.require(
            "The model needs "
                + input.name()
                + (input.unit().isEmpty() ? "" : ", in " + input.unit())
                + ". Add it to inputs."
                + unit.settingsRules().whereUsed(input.name()));
      } else if (value != null && !value.isNaN() && !input.possible().test(value)) {
        setting.complain(input.remedy().toString());
      }
    }
  }

  /** Checks a loop's inputs, outputs, reports and solver. */
  public static void checkLoop(Unit unit, LoopSettings loop) {
    Setting source = loop.source();
    checkSolver(unit, loop.solver(), source);
    if (unit.outputs().isEmpty()) {
      return;
    }
    Map<String, Double> constants = new HashMap<>();
    loop.inputs()
        .forEach(
            (name, input) -> {
              if (input instanceof InputSettings.Constant constant) {
                constants.put(name, constant.value());
              }
            });
    checkInputs(unit, source.get("inputs"), constants);
    for (InputDefinition input : unit.inputs()) {
      if (input.unit().equals(InputDefinition.EPOCH_SECONDS)
          && !input.occasional()
          && loop.inputs().get(input.name()) instanceof InputSettings.Manual) {
        source
            .get("inputs")
            .get(input.name())
            .complain(
                "A time cannot be a manual input. Give its node, or remove it: each entry of a"
                    + " manual input has its own sampling time.");
      }
    }
    List<String> names = unit.outputs().stream().map(OutputDefinition::name).toList();
    source.get("outputs").allowOnly(names);
    source
        .get("reports")
        .allowOnly(unit.reportable().stream().map(OutputDefinition::name).toList());
    for (OutputDefinition output : unit.outputs()) {
      OutputSettings mapped = loop.outputs().get(output.name());
      Range range = output.range();
      if (mapped != null && range != null && range.overlap(mapped.limits()).isEmpty()) {
        source
            .get("outputs")
            .get(output.name())
            .get("limits")
            .complain(
                "These limits lie outside the model's range "
                    + range
                    + ". Make the two overlap; check the sign and the unit.");
      }
    }
    unit.settingsRules().check(loop);
  }

  /** Checks {@code solver:} and its {@code parameters:} under {@code owner}. */
  public static void checkSolver(Unit unit, SolverSettings solver, Setting owner) {
    if (owner.get("solver").oneOf(solversOf(unit), SolverSettings.AUTO).equals(solver.name())) {
      SearchSetup.checkParameters(unit, solver, owner.get("parameters"));
    }
  }

  public static List<String> solversOf(Unit unit) {
    return Stream.concat(Stream.of(SolverSettings.AUTO), unit.settingsRules().solvers().stream())
        .distinct()
        .toList();
  }
}
