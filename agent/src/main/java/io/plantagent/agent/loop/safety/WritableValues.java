package io.plantagent.agent.loop.safety;

import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.OutputGrid;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.config.yaml.Range;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The values that a step may write to one setpoint. */
final class WritableValues {
  private WritableValues() {}

  /** Empty if the planned value cannot be written, which the step planner then says. */
  static Optional<OutputGrid> grid(
      LimitedStep.OutputMove move, SetpointReading now, double planned, StepRules rules) {
    if (now.isInHand() || SetpointLimits.isOff(now.rules(), planned)) {
      return Optional.of(new OutputGrid(planned, new Range(planned, planned), 0, 0));
    }
    double size = SetpointGrid.size(now);
    DoubleFunction<Optional<Double>> held =
        to ->
            Optional.of(to)
                .filter(Double::isFinite)
                .flatMap(finite -> roundings(now, inward(now, to), rules).stream().findFirst())
                .map(target -> size > 0 ? target.value() : to);
    Range limits =
        now.allowedRange().contains(planned) ? now.allowedRange() : move.rules().limits();
    return held.apply(planned)
        .map(
            nearest -> {
              DoubleUnaryOperator end =
                  by ->
                      move.switches()
                          ? nearest
                          : held.apply(limits.clamp(move.from() + by)).orElse(nearest);
              double maxStep = move.rules().maxStep();
              return new OutputGrid(
                  nearest,
                  new Range(
                      Math.min(nearest, end.applyAsDouble(-maxStep)),
                      Math.max(nearest, end.applyAsDouble(maxStep))),
                  now.rules().tag().toOurs(0),
                  size);
            });
  }

  static SetpointReading forNextStep(SetpointReading setpoint) {
    return setpoint.within(SetpointLimits.ofNextStep(setpoint));
  }

  /**
   * What may be written for {@code to}, the nearest first. It is rounded into the operator's limits
   * if it can be, and those may be too narrow to hold any value of the tag.
   */
  static List<StepPlan.Target> roundings(SetpointReading from, double to, StepRules stepRules) {
    Range allowed = from.allowedRange();
    return Stream.of(allowed.contains(to) ? from.within(allowed) : forNextStep(from), from)
        .map(
            limited ->
                tagValuesNear(limited, to).stream()
                    .map(tagValue -> new StepPlan.Target(from, tagValue))
                    .filter(
                        target ->
                            !target.moves() || SetpointLimits.operatorsAllow(from, target.value()))
                    .filter(
                        target ->
                            from.rules().resolution() == null
                                || to == from.value()
                                || SetpointLimits.isOff(from.rules(), to)
                                || stepRules.allowsRounded(target.output(), target.value()))
                    .toList())
        .filter(targets -> !targets.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static List<Double> tagValuesNear(SetpointReading from, double to) {
    Double resolution = from.rules().resolution();
    return resolution == null
        ? SetpointLimits.nearestAllowed(from, to).stream().boxed().toList()
        : SetpointGrid.around(from, to, resolution);
  }

  /** A short step from a setpoint that was rounded past its limit would end outside it too. */
  static double inward(SetpointReading from, double to) {
    double limit = from.rules().limits().clamp(from.value());
    return !SetpointLimits.standsOff(from)
            && limit != from.value()
            && (to - from.value()) * (limit - to) >= 0
        ? limit
        : to;
  }
}
