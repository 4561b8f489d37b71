package io.plantagent.agent.kind.formula;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.OutputGrid;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.StepRules;
import java.util.Map;
import java.util.Optional;

/** The step rules on the model with each question's offsets. */
record CorrectedStepRules(FormulaSearch search) implements StepRules {
  @Override
  public boolean allowsStep(
      Question question, Answer answer, Map<String, Double> from, Map<String, Double> to) {
    return rules(search.corrected(question)).allowsStep(question, answer, from, to);
  }

  @Override
  public Optional<Map<String, Double>> insteadOfNearest(
      Question question,
      Answer answer,
      LimitedStep step,
      Map<String, Double> planned,
      Map<String, OutputGrid> grids) {
    return rules(search.corrected(question))
        .insteadOfNearest(question, answer, step, planned, grids);
  }

  @Override
  public double roundingCost(
      Question question,
      Answer answer,
      Map<String, Double> from,
      Map<String, Double> exact,
      Map<String, Double> rounded) {
    return rules(search).roundingCost(question, answer, from, exact, rounded);
  }

  @Override
  public boolean allowsRounded(String output, double value) {
    return rules(search).allowsRounded(output, value);
  }

  @Override
  public Optional<Map<String, Double>> step(Question question, Answer answer, LimitedStep step) {
    return rules(search.corrected(question)).step(question, answer, step);
  }

  @Override
  public Optional<Map<String, Double>> step(Question question, LimitedStep step) {
    return rules(search.corrected(question)).step(question, step);
  }

  private static StepRules rules(FormulaSearch search) {
    return new FormulaStepRules(search.model(), search);
  }
}
