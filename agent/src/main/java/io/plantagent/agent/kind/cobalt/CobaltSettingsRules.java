package io.plantagent.agent.kind.cobalt;

import io.plantagent.agent.kind.InputDefinition;
import io.plantagent.agent.kind.SettingsRules;
import io.plantagent.config.plant.InputSettings;
import io.plantagent.config.plant.LoopSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Setting;
import io.plantagent.solvers.cobalt.dynamic.ExtendedKalmanFilter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a loop on a reactor train may set, and what its inputs may read. */
record CobaltSettingsRules(CobaltModelSettings train) implements SettingsRules {
  /** A tag that reads exactly 0 is a restarting controller's, and would ask for a wild setting. */
  @Override
  public List<InputDefinition> inputsOf(LoopSettings loop, List<InputDefinition> inputs) {
    return inputs.stream()
        .map(
            input ->
                loop.inputs().get(input.name()) instanceof InputSettings.Manual
                    ? asEntered(input)
                    : input)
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

  /** The filter works on logarithms, so an inlet cannot be 0. It passes over an outlet of 0. */
  private InputDefinition asEntered(InputDefinition input) {
    return switch (input.name()) {
      case TrainStateEstimator.INLET ->
          InputDefinition.needed(
              input.name(), input.unit(), value -> value > 0, Message.of("entry.giveAboveZero"));
      case TrainStateEstimator.OUTLET ->
          new InputDefinition(
              input.name(),
              input.unit(),
              value -> value >= 0,
              Message.of("cobalt.concentrationRemedy"),
              input.fallback());
      default -> asEnteredOrp(input);
    };
  }

  /** The loop would pass over any other ORP, and count on the setpoint. */
  private InputDefinition asEnteredOrp(InputDefinition input) {
    for (int i = 0; i < train.reactors().size(); i++) {
      CobaltModelSettings.Tank tank = train.reactors().get(i);
      if (input.name().equals(CobaltSignalNames.orp(i))) {
        return input.narrowed(
            mv -> tank.couldRead(mv) || tank.isIdleAt(mv), Message.of("entry.giveOrp", tank.orp()));
      }
    }
    return input;
  }

  @Override
  public Optional<Duration> labTimeout(String input) {
    return input.equals(TrainStateEstimator.INLET) || input.equals(TrainStateEstimator.OUTLET)
        ? Optional.of(train.feedback().labTimeout())
        : Optional.empty();
  }

  @Override
  public void check(LoopSettings loop) {
    Setting inputs = loop.source().get("inputs");
    if (loop.inputs().get(TrainStateEstimator.OUTLET) instanceof InputSettings.Manual
        && loop.inputs().get("outletCobaltTime") instanceof InputSettings.Live) {
      inputs
          .get("outletCobaltTime")
          .warn(
              "This is not used, since each entry of outletCobalt has its own sampling time. Remove"
                  + " it.");
    }
    for (String output : loop.outputs().keySet()) {
      if (LabFeedbackTracker.isUsedBy(loop)
          && loop.inputs().get(output) instanceof InputSettings.Manual) {
        inputs
            .get(output)
            .complain(
                "Feedback needs this ORP as it moves, so it cannot be manual. Give its node, or"
                    + " remove it: the loop then goes by the setpoint.");
      }
    }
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
