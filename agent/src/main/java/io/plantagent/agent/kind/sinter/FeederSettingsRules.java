package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.algorithms.Catalogue;
import java.util.List;

/** What a file may set for a sinter unit: its solvers, and feeders that can start and stop. */
record FeederSettingsRules(SinterModel model) implements SettingsRules {
  @Override
  public List<String> solvers() {
    return Catalogue.names(2);
  }

  /** A load cell may read a little under zero, but nobody has a reason to enter that. */
  @Override
  public List<InputDefinition> inputsOf(LoopSettings loop, List<InputDefinition> inputs) {
    return inputs.stream()
        .map(
            input ->
                input.name().startsWith(SinterSignalNames.BIN)
                        && loop.inputs().get(input.name()) instanceof InputSettings.Manual
                    ? input.narrowed(tonnes -> tonnes >= 0, input.remedy())
                    : input)
        .toList();
  }

  @Override
  public void check(LoopSettings loop) {
    Setting outputs = loop.source().get("outputs");
    List<String> unmapped =
        model.withoutFeeder(loop).stream()
            .filter(model.materialsTable().inUse()::contains)
            .map(SinterSignalNames.FEED::concat)
            .toList();
    if (!loop.outputs().isEmpty() && !unmapped.isEmpty()) {
      outputs.warn(
          "The loop does not write "
              + String.join(", ", unmapped)
              + ". A material that had no feeder at the loop's first start is blended, and someone"
              + " must add it. Any other is left out, with an alarm. Map each, list the material"
              + " under handFed in the model, or give it a max of 0.");
    }
    Setting misplaced = loop.source().get(SinterModelReader.HAND_FED);
    if (misplaced.isPresent()) {
      misplaced.complain("Move handFed into the loop's model, beside materials.");
    }
    loop.outputs()
        .forEach(
            (name, output) -> {
              Bounds bounds = Bounds.of(output);
              if (bounds.high() < model.minFeed()) {
                outputs
                    .get(name)
                    .get("limits")
                    .warn(
                        "These limits are under minFeed, so the feeder can never run. Raise them.");
              } else if (!FeederSteps.canStart(bounds, model.minFeed())
                  || (bounds.low() <= 0 && !FeederSteps.canStop(bounds, model.minFeed()))) {
                outputs
                    .get(name)
                    .get("maxStep")
                    .warn(
                        "No step of this size crosses from 0 to minFeed, so the feeder cannot be"
                            + " started. Write limits: "
                            + new Range(model.minFeed(), bounds.high())
                            + " and zeroIsOff: true.");
              }
            });
  }
}
