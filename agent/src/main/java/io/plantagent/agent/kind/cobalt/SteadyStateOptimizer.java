package io.plantagent.agent.kind.cobalt;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.CobaltSolution;
import io.plantagent.solvers.cobalt.CobaltSolver;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Prediction;
import io.plantagent.solvers.search.Interval;
import io.plantagent.solvers.search.SearchOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One model's steady state: its best setting, and the second opinion on that. */
final class SteadyStateOptimizer {
  /** How far the second opinion may differ from the solver, as a share. */
  private static final double AGREEMENT = 1e-6;

  private final CobaltModel model;

  SteadyStateOptimizer(CobaltModel model) {
    this.model = model;
  }

  Answer solve(Question question) {
    CobaltProblem problem = problem(question);
    SearchOptions options = SearchSetup.options(question);
    CobaltSolution solution =
        SearchSetup.algorithm(question.solver())
            .map(algorithm -> CobaltSolver.search(problem, algorithm, options))
            .orElseGet(() -> CobaltSolver.exact(problem, options));
    Answer.Status status = SearchSetup.status(solution.status());
    boolean refused = status == Answer.Status.REFUSED;
    return new Answer(
        status,
        status.isAnswer() ? solution.prediction().zincKgPerM3() : null,
        solution.boundKgPerM3().isPresent() ? solution.boundKgPerM3().getAsDouble() : null,
        refused ? Map.of() : outputs(solution),
        refused ? Map.of() : SearchSetup.withCurve(details(solution), question, solution.curve()),
        solution.reason(),
        solution.solver(),
        question.solver().seed(),
        solution.evaluations(),
        0);
  }

  Optional<String> objection(Question question, Answer answer) {
    boolean infeasible = answer.status() == Answer.Status.INFEASIBLE;
    for (int i = 0; i < model.reactors().size(); i++) {
      Range range = allowed(question, i);
      double value = answer.outputs().getOrDefault(orp(i), Double.NaN);
      if (!range.contains(value)) {
        return Optional.of(orp(i) + " is outside " + range);
      }
      if (infeasible && Math.abs(value) != Math.max(-range.low(), range.high())) {
        return Optional.of(orp(i) + " is not at its strongest");
      }
    }
    Prediction again = predict(question.inputs(), answer.outputs());
    double target = question.input("target");
    if (infeasible
        ? again.outletMgPerL() < target * (1 - AGREEMENT)
        : !(again.outletMgPerL() <= target * (1 + AGREEMENT))) {
      return Optional.of(
          "the outlet would be "
              + TextFormat.number(again.outletMgPerL())
              + " mg/L against a target of "
              + TextFormat.number(target));
    }
    boolean sameZinc =
        reactors()
            .allMatch(
                i -> agree(again.reactors().get(i).zincKgPerHour(), answer.outputs().get(zinc(i))));
    return sameZinc && (infeasible || agree(again.zincKgPerM3(), answer.objective()))
        ? Optional.empty()
        : Optional.of("the zinc would be " + TextFormat.number(again.zincKgPerM3()) + " kg/m³");
  }

  String effect(Question question, Map<String, Double> outputs) {
    Conditions conditions = conditions(question.inputs());
    Prediction prediction = predict(question.inputs(), outputs);
    return "Predicted outlet "
        + TextFormat.number(prediction.outletMgPerL(), 3)
        + " mg/L (target "
        + TextFormat.number(conditions.targetMgPerL(), 3)
        + "), zinc "
        + TextFormat.number(prediction.zincKgPerM3(), 4)
        + " kg/m³ ("
        + TextFormat.number(prediction.zincKgPerM3() * conditions.flowM3PerHour(), 4)
        + " kg/h).";
  }

  private Map<String, Double> outputs(CobaltSolution solution) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    reactors().forEach(i -> outputs.put(orp(i), solution.orpMv().get(i)));
    reactors()
        .forEach(
            i -> outputs.put(zinc(i), solution.prediction().reactors().get(i).zincKgPerHour()));
    return outputs;
  }

  private static Map<String, Object> details(CobaltSolution solution) {
    Prediction prediction = solution.prediction();
    return Json.object(
        "outletCobalt", prediction.outletMgPerL(),
        "zinc", prediction.zincKgPerM3(),
        "reactors",
            prediction.reactors().stream()
                .map(
                    r ->
                        Json.object(
                            "removal",
                            r.removal(),
                            "removed",
                            r.removedMgPerL(),
                            "outletCobalt",
                            r.outletMgPerL(),
                            "zinc",
                            r.zincKgPerM3()))
                .toList(),
        "binding", SearchSetup.binding(solution.binding()));
  }

  CobaltProblem problem(Question question) {
    List<Interval> ranges =
        reactors().mapToObj(i -> allowed(question, i)).map(SearchSetup::interval).toList();
    return new CobaltProblem(model, conditions(question.inputs()), ranges);
  }

  Prediction predict(Map<String, Double> inputs, Map<String, Double> outputs) {
    return model.predict(
        conditions(inputs), reactors().mapToObj(i -> requireNonNull(outputs.get(orp(i)))).toList());
  }

  private Range allowed(Question question, int reactor) {
    return question.narrow(orp(reactor), SearchSetup.range(model.reactors().get(reactor).orpMv()));
  }

  private static Conditions conditions(Map<String, Double> inputs) {
    Function<String, Double> input = name -> requireNonNull(inputs.get(name), name);
    return new Conditions(
        input.apply("flow"),
        input.apply("inletCobalt"),
        input.apply("temperature"),
        input.apply("target"));
  }

  private static boolean agree(double expected, @Nullable Double claimed) {
    return claimed != null && Math.abs(expected - claimed) <= AGREEMENT * Math.abs(expected);
  }

  private IntStream reactors() {
    return IntStream.range(0, model.reactors().size());
  }

  static String orp(int reactor) {
    return "orp." + (reactor + 1);
  }

  static String zinc(int reactor) {
    return "zinc." + (reactor + 1);
  }
}
