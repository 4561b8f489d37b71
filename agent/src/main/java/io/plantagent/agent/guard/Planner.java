package io.plantagent.agent.guard;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.Stride;
import io.plantagent.agent.kind.Unit;
import io.plantagent.agent.sense.Setpoint;
import io.plantagent.agent.sense.Snapshot;
import io.plantagent.config.plant.OutputSettings;
import io.plantagent.config.yaml.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** Turns an answer into a step that keeps to rules 3, 4 and 5. It touches nothing. */
public final class Planner {
  private Planner() {}

  /** Rule 5: why an answer may not be used at all, even for reports. */
  public static Optional<Hold> distrust(Unit unit, Question question, Answer answer) {
    if (!unit.actsOn(answer.status())) {
      return Optional.of(
          new Hold(
              "result " + answer.status(),
              "the result is " + answer.status() + ". " + answer.reason(),
              true));
    }
    return answer.outputs().entrySet().stream()
        .filter(output -> !Double.isFinite(output.getValue()))
        .findFirst()
        .map(output -> output.getKey() + " is not finite")
        .or(() -> unit.objection(question, answer))
        .map(
            objection ->
                new Hold(
                    "second opinion",
                    "the model's second opinion disagrees with the solver: " + objection,
                    true));
  }

  /** The step from where the setpoints stand toward a trusted answer. */
  public static Plan plan(Unit unit, Question question, Answer answer, Snapshot now) {
    Optional<Hold> hold = Hold.forSetpoints(now);
    if (hold.isPresent()) {
      return new Plan.Held(hold.get());
    }
    List<Stride.Leg> legs = new ArrayList<>();
    for (Setpoint setpoint : now.setpoints().values()) {
      OutputSettings rules = setpoint.rules();
      Double goal = answer.outputs().get(setpoint.output());
      if (goal == null) {
        return held(setpoint, "the result gives no " + setpoint.output());
      }
      if (!Limits.within(rules, goal)) {
        return held(
            setpoint,
            "the result puts "
                + setpoint.output()
                + " at "
                + Words.number(goal)
                + ", outside its limits "
                + rules.limits());
      }
      legs.add(
          new Stride.Leg(
              setpoint.output(), Limits.standsOff(setpoint) ? 0 : setpoint.value(), goal, rules));
    }
    Stride stride = new Stride(legs);
    if (legs.isEmpty()) {
      return unit.proposal(question, answer).isPresent()
          ? new Plan.Step(List.of(), false)
          : new Plan.Stay("Nothing needs to change.");
    }
    if (legs.stream()
        .allMatch(leg -> Math.abs(leg.goal() - leg.from()) <= leg.rules().deadband())) {
      return new Plan.Stay("Every setpoint is within its deadband of the best setting.");
    }
    Predicate<Map<String, Double>> allowed =
        step -> unit.allowsStep(question, answer, now.setpointValues(), step);
    return Optional.of(stride.switchingEach())
        .filter(line -> !stride.switches() && allowed.test(line))
        .or(() -> unit.step(question, stride).filter(allowed))
        .map(step -> verified(stride, step, now))
        .orElse(new Plan.Held(Hold.of("no valid step leads toward the result within maxStep")));
  }

  /** Trusts neither the kind's step nor our own. */
  private static Plan verified(Stride stride, Map<String, Double> step, Snapshot now) {
    List<Plan.Target> targets = new ArrayList<>();
    boolean shortened = false;
    for (Stride.Leg leg : stride.legs()) {
      Setpoint setpoint = now.setpoint(leg.output());
      double to = inward(setpoint, step.getOrDefault(leg.output(), Double.NaN));
      if (!Double.isFinite(to) || !Limits.allowsUnrounded(setpoint, to)) {
        return held(
            setpoint,
            "the step of "
                + leg.output()
                + " to "
                + Words.number(to)
                + " breaks its limits or its maxStep");
      }
      OptionalDouble tagValue = Limits.nearestAllowed(setpoint, to);
      if (tagValue.isEmpty()) {
        return held(
            setpoint,
            "the "
                + setpoint.type()
                + " tag of "
                + leg.output()
                + " cannot hold "
                + Words.number(to)
                + " within its limits; check its scale");
      }
      targets.add(new Plan.Target(setpoint, tagValue.getAsDouble()));
      shortened |= to != leg.goal();
    }
    if (targets.stream().anyMatch(Plan.Target::moves)) {
      return new Plan.Step(targets, shortened);
    }
    return shortened
        ? new Plan.Held(
            Hold.of(
                "no valid step within maxStep is large enough for the tags to show. Raise maxStep"))
        : new Plan.Stay("Every setpoint is as near to the best setting as its tag can hold.");
  }

  /** A short step from a setpoint that was rounded past its limit would end outside it too. */
  private static double inward(Setpoint from, double to) {
    double limit = from.rules().limits().clamp(from.value());
    return !Limits.standsOff(from)
            && limit != from.value()
            && (to - from.value()) * (limit - to) >= 0
        ? limit
        : to;
  }

  private static Plan held(Setpoint setpoint, String reason) {
    return new Plan.Held(new Hold("result for " + setpoint.output(), reason, true));
  }
}
