package io.plantagent.agent.loop.safety;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.OutputGrid;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SignalMention;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.loop.input.SetpointReading;
import io.plantagent.agent.loop.input.TagSnapshot;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import java.util.ArrayList;
import java.util.HashMap;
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
        .map(output -> Message.of("step.notFinite", SignalMention.output(output.getKey()).name()))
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
      if (setpoint.isInHand()) {
        double value = setpoint.value();
        moves.add(
            new LimitedStep.OutputMove(
                setpoint.output(),
                value,
                value,
                setpoint.rules().withLimits(new Range(value, value), false)));
        continue;
      }
      OutputSettings rules = WritableValues.forNextStep(setpoint).rules();
      Double goal = answer.outputs().get(setpoint.output());
      if (goal == null) {
        return held(
            setpoint,
            Message.of("step.outputMissing", SignalMention.output(setpoint.output()).name()));
      }
      if (!SetpointLimits.within(rules, goal)) {
        return held(
            setpoint,
            Message.of(
                "step.resultOutside",
                SignalMention.output(setpoint.output()).name(),
                SignalMention.output(setpoint.output()).withUnit(TextFormat.number(goal)),
                rules.limits()));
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
            .allMatch(move -> Math.abs(move.goal() - move.from()) <= move.rules().deadband())
        && now.setpoints().values().stream()
            .noneMatch(SetpointLimits::standsOutsideOperatorLimits)) {
      return new StepPlan.Stay(Message.of("step.withinDeadband"));
    }
    Predicate<Map<String, Double>> allowed =
        step -> unit.stepRules().allowsStep(question, answer, now.setpointValues(), step);
    return Optional.of(limitedStep.switchingEach())
        .filter(line -> !limitedStep.switches() && allowed.test(line))
        .or(() -> unit.stepRules().step(question, answer, limitedStep).filter(allowed))
        .flatMap(step -> rounded(unit.stepRules(), question, answer, limitedStep, step, now))
        .orElseGet(
            () ->
                new StepPlan.Held(
                    HoldReason.of(
                        question.restrictions().isEmpty()
                            ? Message.of("step.noValidStep")
                            : Message.of("step.noValidStep")
                                .asSentence()
                                .then(question.restrictions()))));
  }

  /** Empty if the kind accepts no point of the tags' grids. */
  private static Optional<StepPlan> rounded(
      StepRules rules,
      Question question,
      Answer answer,
      LimitedStep limitedStep,
      Map<String, Double> step,
      TagSnapshot now) {
    ToDoubleFunction<Map<String, Double>> cost =
        rounded -> rules.roundingCost(question, answer, now.setpointValues(), step, rounded);
    Map<String, OutputGrid> grids = new HashMap<>();
    for (LimitedStep.OutputMove move : limitedStep.moves()) {
      WritableValues.grid(
              move,
              now.setpoint(move.output()),
              step.getOrDefault(move.output(), Double.NaN),
              rules)
          .ifPresent(grid -> grids.put(move.output(), grid));
    }
    Optional<Map<String, Double>> others =
        grids.size() == limitedStep.moves().size()
                && grids.values().stream().anyMatch(grid -> grid.size() > 0)
            ? rules.insteadOfNearest(question, answer, limitedStep, step, grids)
            : Optional.of(Map.of());
    return others.map(values -> verified(limitedStep, step, values, now, rules, cost));
  }

  /** Trusts neither the kind's step nor our own. {@code others} replace values of the step. */
  private static StepPlan verified(
      LimitedStep limitedStep,
      Map<String, Double> step,
      Map<String, Double> others,
      TagSnapshot now,
      StepRules stepRules,
      ToDoubleFunction<Map<String, Double>> roundingCost) {
    List<List<StepPlan.Target>> choices = new ArrayList<>();
    boolean shortened = false;
    for (LimitedStep.OutputMove move : limitedStep.moves()) {
      SetpointReading setpoint = now.setpoint(move.output());
      double planned = step.getOrDefault(move.output(), Double.NaN);
      if (setpoint.isInHand() && setpoint.isNear(planned)) {
        choices.add(List.of(new StepPlan.Target(setpoint, setpoint.tagValue())));
        continue;
      }
      double to = WritableValues.inward(setpoint, others.getOrDefault(move.output(), planned));
      if (setpoint.isInHand()
          || !Double.isFinite(to)
          || !SetpointLimits.allowsUnrounded(setpoint, to)
          || !SetpointLimits.allowsUnrounded(WritableValues.forNextStep(setpoint), to)) {
        return held(
            setpoint,
            Message.of(
                "step.breaksLimits",
                SignalMention.output(move.output()).name(),
                SignalMention.output(move.output()).withUnit(TextFormat.number(to))));
      }
      List<StepPlan.Target> near = WritableValues.roundings(setpoint, to, stepRules);
      if (near.isEmpty() && setpoint.rules().resolution() != null) {
        return held(
            setpoint,
            Message.of(
                "readback.noGridPoint",
                SignalMention.output(move.output()).name(),
                SignalMention.output(move.output()).withUnit(TextFormat.number(to))));
      }
      if (near.isEmpty()) {
        return held(
            setpoint,
            Message.of(
                "step.tagCannotHold",
                setpoint.type(),
                SignalMention.output(move.output()).name(),
                SignalMention.output(move.output()).withUnit(TextFormat.number(to))));
      }
      choices.add(near);
      shortened |= WritableValues.inward(setpoint, planned) != move.goal();
    }
    List<StepPlan.Target> targets = StepRounding.best(choices, roundingCost);
    if (targets.stream().anyMatch(StepPlan.Target::moves)) {
      return new StepPlan.Step(targets, shortened);
    }
    return shortened && others.isEmpty()
        ? new StepPlan.Held(HoldReason.of(Message.of("step.tooSmall")))
        : StepPlan.Stay.ROUNDED;
  }

  private static StepPlan held(SetpointReading setpoint, Message reason) {
    return new StepPlan.Held(new HoldReason("result for " + setpoint.output(), reason, true));
  }
}
