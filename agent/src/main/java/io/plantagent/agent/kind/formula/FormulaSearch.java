package io.plantagent.agent.kind.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.LimitedStep;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.FormulaSolution;
import io.plantagent.solvers.formula.FormulaSolver;
import io.plantagent.solvers.search.SearchOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts one question to the formula solver. */
record FormulaSearch(FormulaModel model, double firstWeight, Question question) {
  Answer answer() {
    List<Range> ranges =
        model.variables().stream()
            .map(variable -> question.narrow(variable.name(), SearchSetup.range(variable.range())))
            .toList();
    FormulaSolution solution = search(ranges);
    Answer.Status status = SearchSetup.status(solution.status());
    Map<String, Object> details = status.isAnswer() ? details(solution) : Map.of();
    return new Answer(
        status,
        status.isAnswer() ? (Double) solution.objective() : null,
        null,
        status.isAnswer() ? solution.outputs() : Map.of(),
        details,
        solution.reason(),
        solution.solver(),
        question.solver().seed(),
        solution.evaluations(),
        0);
  }

  /** Empty if no point within reach meets the constraints. */
  Optional<Map<String, Double>> bestWithinAStep(LimitedStep step) {
    Map<String, Range> reach = new HashMap<>();
    step.moves()
        .forEach(
            outputMove ->
                reach.put(
                    outputMove.output(),
                    new Range(
                        outputMove.from() - outputMove.rules().maxStep(),
                        outputMove.from() + outputMove.rules().maxStep())));
    List<Range> ranges =
        model.variables().stream()
            .flatMap(
                variable -> {
                  Range allowed =
                      question.narrow(variable.name(), SearchSetup.range(variable.range()));
                  return allowed.overlap(reach.getOrDefault(variable.name(), allowed)).stream();
                })
            .toList();
    return Optional.of(ranges)
        .filter(all -> all.size() == model.variables().size())
        .map(all -> search(all))
        .filter(solution -> SearchSetup.status(solution.status()).isAnswer())
        .map(FormulaSolution::outputs);
  }

  private FormulaSolution search(List<Range> ranges) {
    FormulaProblem problem =
        new FormulaProblem(
            model,
            question.inputs(),
            ranges.stream().map(SearchSetup::interval).toList(),
            firstWeight);
    SearchOptions options = SearchSetup.options(question);
    if (question.setpoints().keySet().containsAll(model.variableNames())) {
      options =
          options.withWarmStart(
              model.variableNames().stream()
                  .map(name -> requireNonNull(question.setpoints().get(name)))
                  .toList());
    }
    return FormulaSolver.solve(
        problem,
        SearchSetup.algorithm(question.solver())
            .orElseGet(() -> Catalogue.named(SolverSettings.AUTO)),
        options);
  }

  private Map<String, Object> details(FormulaSolution solution) {
    boolean hasFront = model.objectives().size() == 2;
    Map<String, Object> details = Json.object("binding", SearchSetup.binding(solution.binding()));
    if (hasFront) {
      details.put("objectives", solution.evaluation().objectives());
    }
    if (hasFront && question.watch().explain()) {
      details.put(
          "front",
          solution.front().stream()
              .map(
                  point ->
                      Json.object("objectives", point.objectives(), "outputs", point.outputs()))
              .toList());
    }
    if (!solution.optima().isEmpty()) {
      details.put(
          "optima",
          solution.optima().stream()
              .map(
                  point ->
                      Json.object(
                          "objective", point.objectives().get(0), "outputs", point.outputs()))
              .toList());
    }
    return hasFront ? details : SearchSetup.withCurve(details, question, solution.curve());
  }
}
