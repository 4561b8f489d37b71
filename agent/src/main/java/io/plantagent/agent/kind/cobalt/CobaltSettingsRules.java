package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.solvers.cobalt.dynamic.ExtendedKalmanFilter;
import java.util.List;

/** What a loop on a reactor train may set, and what its inputs may read. */
record CobaltSettingsRules(CobaltModelSettings train) implements SettingsRules {
  /** A tag that reads exactly 0 is a restarting controller's, and would ask for a wild setting. */
  @Override
  public List<InputDefinition> inputsOf(LoopSettings loop, List<InputDefinition> inputs) {
    return inputs.stream()
        .map(
            input ->
                input.isNeeded()
                        && input.possible().test(0)
                        && loop.inputs().get(input.name()) instanceof InputSettings.Live
                    ? InputDefinition.needed(
                        input.name(),
                        input.unit(),
                        input.possible().and(value -> value != 0),
                        input.remedy().then(Message.of("cobalt.zeroIsFailed")))
                    : input)
        .toList();
  }

  @Override
  public void check(LoopSettings loop) {
    if (LabFeedbackTracker.isUsedBy(loop)
        && train.reactors().size() > ExtendedKalmanFilter.MAX_REACTORS) {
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
}
