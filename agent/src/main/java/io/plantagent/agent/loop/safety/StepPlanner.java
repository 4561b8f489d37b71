package io.plantagent.agent.loop.safety;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Turns an answer into a step that keeps to rules 3, 4 and 5. It touches nothing. */
public final class StepPlanner {
  private StepPlanner() {}

  /** Rule 5: why an answer may not be used at all, even for reports. */
  public static Optional<HoldReason> distrust(Unit unit, Question question, Answer answer) {
    if (!unit.stepRules().actsOn(answer.status())) {
      return Optional.of(
          new HoldReason(
              "result " + answer.status(),
              Message.of("step.noAnswer", Message.word(answer.status())).then(answer.message()),
              true));
    }
    return answer.outputs().entrySet().stream()
        .filter(output -> !Double.isFinite(output.getValue()))
        .findFirst()
        .map(output -> Message.of("step.notFinite", output.getKey()))
        .or(() -> unit.objection(question, answer))
        .map(
            objection ->
                new HoldReason(
                    "second opinion", Message.of("step.secondOpinion", objection), true));
  }

  /** The step from where the setpoints stand toward a trusted answer. */
  public static StepPlan plan(Unit unit, Question question, Answer answer, TagSnapshot now) {
    Optional<HoldReason> hold = HoldReason.forSetpoints(now, Set.of());
    if (hold.isPresent()) {
      return new StepPlan.Held(hold.get());
    }
    List<LimitedStep.OutputMove> moves = new ArrayList<>();
    for (SetpointReading setpoint : now.setpoints().values()) {
      OutputSettings rules = setpoint.rules();
      Double goal = answer.outputs().get(setpoint.output());
      if (goal == null) {
        return held(setpoint, Message.of("step.outputMissing", setpoint.output()));
      }
      if (!SetpointLimits.within(rules, goal)) {
        return held(
            setpoint,
            Message.of(
                "step.resultOutside", setpoint.output(), TextFormat.number(goal), rules.limits()));
      }
      moves.add(
          new LimitedStep.OutputMove(
              setpoint.output(),
              SetpointLimits.standsOff(setpoint) ? 0 : setpoint.value(),
              goal,
              rules));
    }
    LimitedStep limitedStep = new LimitedStep(moves);
    if (moves.isEmpty()) {
      return unit.stepRules().proposal(question, answer).isPresent()
          ? new StepPlan.Step(List.of(), false)
          : new StepPlan.Stay(Message.of("step.noChange"));
    }
    if (moves.stream()
        .allMatch(move -> Math.abs(move.goal() - move.from()) <= move.rules().deadband())) {
      return new StepPlan.Stay(Message.of("step.withinDeadband"));
    }
    Predicate<Map<String, Double>> allowed =
        step -> unit.stepRules().allowsStep(question, answer, now.setpointValues(), step);
    return Optional.of(limitedStep.switchingEach())
        .filter(line -> !limitedStep.switches() && allowed.test(line))
        .or(() -> unit.stepRules().step(question, limitedStep).filter(allowed))
        .map(
            step ->
                verified(
                    limitedStep,
                    step,
                    now,
                    unit.stepRules(),
                    rounded ->
                        unit.stepRules()
                            .roundingCost(question, answer, now.setpointValues(), step, rounded)))
        .orElse(new StepPlan.Held(HoldReason.of(Message.of("step.noValidStep"))));
  }

  /** Trusts neither the kind's step nor our own. */
  private static StepPlan verified(
      LimitedStep limitedStep,
      Map<String, Double> step,
      TagSnapshot now,
      StepRules stepRules,
      ToDoubleFunction<Map<String, Double>> roundingCost) {
    List<List<StepPlan.Target>> choices = new ArrayList<>();
    boolean shortened = false;
    for (LimitedStep.OutputMove move : limitedStep.moves()) {
      SetpointReading setpoint = now.setpoint(move.output());
      double to = inward(setpoint, step.getOrDefault(move.output(), Double.NaN));
      if (!Double.isFinite(to) || !SetpointLimits.allowsUnrounded(setpoint, to)) {
        return held(
            setpoint, Message.of("step.breaksLimits", move.output(), TextFormat.number(to)));
      }
      List<StepPlan.Target> near = roundings(setpoint, to, stepRules);
      if (near.isEmpty() && setpoint.rules().resolution() != null) {
        return held(
            setpoint, Message.of("readback.noGridPoint", move.output(), TextFormat.number(to)));
      }
      if (near.isEmpty()) {
        return held(
            setpoint,
            Message.of(
                "step.tagCannotHold", setpoint.type(), move.output(), TextFormat.number(to)));
      }
      choices.add(near);
      shortened |= to != move.goal();
    }
    List<StepPlan.Target> targets = StepRounding.best(choices, roundingCost);
    if (targets.stream().anyMatch(StepPlan.Target::moves)) {
      return new StepPlan.Step(targets, shortened);
    }
    return shortened
        ? new StepPlan.Held(HoldReason.of(Message.of("step.tooSmall")))
        : StepPlan.Stay.ROUNDED;
  }

  /** What may be written for {@code to}, the nearest first. */
  private static List<StepPlan.Target> roundings(
      SetpointReading from, double to, StepRules stepRules) {
    Double resolution = from.rules().resolution();
    if (resolution == null) {
      return SetpointLimits.nearestAllowed(from, to).stream()
          .mapToObj(tagValue -> new StepPlan.Target(from, tagValue))
          .toList();
    }
    return SetpointGrid.around(from, to, resolution).stream()
        .map(tagValue -> new StepPlan.Target(from, tagValue))
        .filter(
            target ->
                to == from.value()
                    || SetpointLimits.isOff(from.rules(), to)
                    || stepRules.allowsRounded(target.output(), target.value()))
        .toList();
  }

  /** A short step from a setpoint that was rounded past its limit would end outside it too. */
  private static double inward(SetpointReading from, double to) {
    double limit = from.rules().limits().clamp(from.value());
    return !SetpointLimits.standsOff(from)
            && limit != from.value()
            && (to - from.value()) * (limit - to) >= 0
        ? limit
        : to;
  }

  private static StepPlan held(SetpointReading setpoint, Message reason) {
    return new StepPlan.Held(new HoldReason("result for " + setpoint.output(), reason, true));
  }
}
