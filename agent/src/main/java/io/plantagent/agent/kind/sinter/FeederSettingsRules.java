package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Bounds;
import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.agent.kind.feedback.MeasurementFeedback;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.algorithms.Catalogue;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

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
  public Optional<Duration> labTimeout(String input) {
    return input.startsWith(MeasurementFeedback.PREFIX)
        ? Optional.of(model.lab().measurement(false).timeoutOfEntries())
        : Optional.empty();
  }

  private void checkLaboratory(LoopSettings loop) {
    Setting inputs = loop.source().get("inputs");
    boolean hasTags = false;
    for (String name : model.materialsTable().measurable()) {
      String input = MeasurementFeedback.PREFIX + name;
      InputSettings mapped = loop.inputs().get(input);
      hasTags |= mapped instanceof InputSettings.Live;
      if (mapped instanceof InputSettings.Constant) {
        inputs
            .get(input)
            .warn(
                "A plain number is no measurement, so it corrects nothing. Give its node, or"
                    + " {manual: true}.");
      } else if (mapped != null && loop.outputs().isEmpty()) {
        inputs
            .get(input)
            .complain(
                "The loop cannot see which blend made a sample. Map the feeders under outputs, or"
                    + " remove this input.");
      }
    }
    InputSettings time = loop.inputs().get(MeasurementFeedback.SAMPLING_TIME);
    if (time != null && !(hasTags && time instanceof InputSettings.Live)) {
      inputs
          .get(MeasurementFeedback.SAMPLING_TIME)
          .warn(
              "This is used only as a tag, beside the tag of a result such as measured.SiO2. A"
                  + " manual entry has its own sampling time. Remove it.");
    }
  }

  @Override
  public void check(LoopSettings loop) {
    checkLaboratory(loop);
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
