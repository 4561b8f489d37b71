package io.plantagent.agent.kind.formula;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.OutputGrid;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.StepRules;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.formula.Evaluation;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Keeps each step of a loop within the model's constraints. */
record FormulaStepRules(FormulaModel model, FormulaSearch search) implements StepRules {
  /** Tried in turn: the other variables may not keep up with a whole step back inside a range. */
  private static final List<Double> PROGRESS = List.of(1.0, 0.5, 0.2, 0.05);

  /** A straight line can leave a region that is not convex, so a step may break nothing further. */
  @Override
  public boolean allowsStep(
      Question question, Answer answer, Map<String, Double> from, Map<String, Double> to) {
    if (to.entrySet().stream()
        .anyMatch(
            output ->
                !question.isInHand(output.getKey())
                    && !allowsRounded(output.getKey(), output.getValue()))) {
      return false;
    }
    Evaluation before = evaluateAt(from, question, answer);
    Evaluation after = evaluateAt(to, question, answer);
    return !before.defined()
        || (after.defined()
            && IntStream.range(0, after.slacks().size())
                .allMatch(
                    i ->
                        after.slacks().get(i).held()
                            || after.slacks().get(i).room()
                                >= before.slacks().get(i).room()
                                    - after.slacks().get(i).tolerance()));
  }

  @Override
  public Optional<Map<String, Double>> insteadOfNearest(
      Question question,
      Answer answer,
      LimitedStep step,
      Map<String, Double> planned,
      Map<String, OutputGrid> grids) {
    return new GridSteps(model, question, answer, step, planned, grids).insteadOfNearest();
  }

  /** {@link #insteadOfNearest} has chosen the values. */
  @Override
  public double roundingCost(
      Question question,
      Answer answer,
      Map<String, Double> from,
      Map<String, Double> exact,
      Map<String, Double> rounded) {
    return 0;
  }

  @Override
  public boolean allowsRounded(String output, double value) {
    return FormulaSearch.isWhole(value)
        || model.variables().stream()
            .noneMatch(variable -> variable.integer() && variable.name().equals(output));
  }

  @Override
  public Optional<Map<String, Double>> step(Question question, Answer answer, LimitedStep step) {
    return model.hasIntegers()
        ? new SwitchingSteps(search, question, answer, step).next()
        : step(question, step);
  }

  /** Where the line is not valid: the best point within one step. */
  @Override
  public Optional<Map<String, Double>> step(Question question, LimitedStep step) {
    if (step.switches()) {
      return Optional.of(step.switchingEach());
    }
    return PROGRESS.stream()
        .map(progress -> reach(step, question, progress))
        .distinct()
        .map(ranges -> search.bestWithin(ranges, question))
        .filter(Optional::isPresent)
        .findFirst()
        .flatMap(best -> best);
  }

  private Map<String, Range> reach(LimitedStep step, Question question, double progress) {
    Map<String, Range> reach = new HashMap<>();
    for (LimitedStep.OutputMove move : step.moves()) {
      Variable variable = model.variables().get(model.variableNames().indexOf(move.output()));
      if (question.isInHand(move.output())) {
        reach.put(move.output(), new Range(move.from(), move.from()));
      } else if (move.goal() == 0 && FormulaSearch.mayStayOff(variable, question)) {
        reach.put(move.output(), FormulaSearch.OFF);
      } else {
        reach.put(move.output(), reach(move, FormulaSearch.allowed(variable, question), progress));
      }
    }
    return reach;
  }

  /** From outside its range, a variable must go that share of the way in that one step can. */
  static Range reach(LimitedStep.OutputMove move, Range allowed, double progress) {
    Range step =
        new Range(move.from() - move.rules().maxStep(), move.from() + move.rules().maxStep());
    double furthest = step.clamp(allowed.clamp(move.from()));
    double least = step.clamp(furthest + (1 - progress) * (move.from() - furthest));
    return new Range(
        step.clamp(Math.min(least, allowed.low())), step.clamp(Math.max(least, allowed.high())));
  }

  /** The answer stands in for the variables that have no setpoint. */
  private Evaluation evaluateAt(Map<String, Double> setpoints, Question question, Answer answer) {
    Map<String, Double> variables = new HashMap<>(answer.outputs());
    variables.putAll(setpoints);
    return model.evaluate(question.inputs(), variables);
  }
}
