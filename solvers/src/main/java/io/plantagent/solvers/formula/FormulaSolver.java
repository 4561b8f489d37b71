package io.plantagent.solvers.formula;

import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.BindingLimit;
import io.plantagent.solvers.search.Candidate;
import io.plantagent.solvers.search.Improvement;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Progress;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Solves a formula problem with any algorithm of its shape. */
public final class FormulaSolver {
  /**
   * A constraint binds if moving each variable by this share of its range could use up its slack.
   */
  private static final double BINDING_SHARE = 1e-6;

  private final FormulaProblem problem;
  private final FormulaModel model;

  private FormulaSolver(FormulaProblem problem) {
    this.problem = problem;
    this.model = problem.model();
  }

  /**
   * Searches, then checks the answer against the formulas as written. A search proves nothing, so
   * the status is feasible or refused. A warm start lists the variables in the model's order.
   *
   * @throws IllegalArgumentException if the algorithm cannot take this number of objectives
   */
  public static FormulaSolution solve(
      FormulaProblem problem, Algorithm algorithm, SearchOptions options) {
    Objective first = problem.model().objectives().get(0);
    Consumer<Progress> asWritten =
        progress -> {
          OptionalDouble best = progress.best().stream().map(first::oriented).findAny();
          options.listener().accept(new Progress(progress.evaluations(), progress.planned(), best));
        };
    Outcome outcome =
        algorithm.solve(FormulaSearchEncoding.of(problem), options.withListener(asWritten));
    return new FormulaSolver(problem).describe(outcome, algorithm.name(), options.warmStart());
  }

  /** The same solution with another point of its front as the answer. */
  public static FormulaSolution choosing(
      FormulaProblem problem, FormulaSolution solution, FormulaSolution.Point point) {
    Evaluation evaluation = problem.model().evaluate(problem.inputs(), point.outputs());
    return new FormulaSolution(
        evaluation.feasible() ? Status.FEASIBLE : Status.REFUSED,
        point.outputs(),
        evaluation,
        solution.front(),
        solution.optima(),
        new FormulaSolver(problem).binding(point.outputs(), evaluation),
        solution.curve(),
        reason(evaluation, solution.front().size()),
        solution.solver(),
        solution.evaluations());
  }

  private FormulaSolution describe(Outcome outcome, String solver, List<Double> warmStart) {
    Candidate chosen = outcome.front().isEmpty() ? outcome.best() : choose(outcome.front());
    Map<String, Double> outputs =
        outcome.front().isEmpty() ? resting(outputs(chosen), warmStart) : outputs(chosen);
    Evaluation evaluation = model.evaluate(problem.inputs(), outputs);
    Objective first = model.objectives().get(0);
    return new FormulaSolution(
        evaluation.feasible() ? Status.FEASIBLE : Status.REFUSED,
        outputs,
        evaluation,
        outcome.front().stream().map(this::point).toList(),
        outcome.optima().stream().map(this::point).distinct().toList(),
        evaluation.feasible() ? binding(outputs, evaluation) : List.of(),
        outcome.curve().stream()
            .map(step -> new Improvement(step.evaluations(), first.oriented(step.objective())))
            .toList(),
        reason(evaluation, outcome.front().size()),
        solver,
        outcome.evaluations());
  }

  /**
   * The load of a unit that is switched off changes nothing, so the search leaves it anywhere. This
   * puts such a variable at its warm start, or else at the value nearest to zero.
   */
  private Map<String, Double> resting(Map<String, Double> found, List<Double> warmStart) {
    if (!model.hasIntegers()) {
      return found;
    }
    Map<String, Double> outputs = new LinkedHashMap<>(found);
    Evaluation before = model.evaluate(problem.inputs(), found);
    for (int i = 0; i < found.size(); i++) {
      Variable variable = model.variables().get(i);
      io.plantagent.solvers.search.Interval range = problem.ranges().get(i);
      double rest =
          Math.max(range.low(), Math.min(range.high(), warmStart.isEmpty() ? 0 : warmStart.get(i)));
      if (!variable.integer() || rest == Math.rint(rest)) {
        Map<String, Double> trial = new LinkedHashMap<>(outputs);
        trial.put(variable.name(), rest);
        Evaluation after = model.evaluate(problem.inputs(), trial);
        if (after.objectives().equals(before.objectives())
            && IntStream.range(0, after.slacks().size())
                .allMatch(
                    k ->
                        after.slacks().get(k).room()
                            >= Math.min(0, before.slacks().get(k).room()))) {
          outputs = trial;
        }
      }
    }
    return Collections.unmodifiableMap(outputs);
  }

  private Candidate choose(List<Candidate> front) {
    Candidate bestFirst = front.get(0);
    Candidate bestSecond = front.get(front.size() - 1);
    double weight = problem.firstWeight();
    ToDoubleFunction<Candidate> regret =
        point ->
            Math.max(
                weight * givenUp(point, 0, bestFirst, bestSecond),
                (1 - weight) * givenUp(point, 1, bestSecond, bestFirst));
    return Collections.min(front, Comparator.comparingDouble(regret));
  }

  private static double givenUp(Candidate point, int objective, Candidate best, Candidate worst) {
    double span = worst.objective(objective) - best.objective(objective);
    return span > 0 ? (point.objective(objective) - best.objective(objective)) / span : 0;
  }

  private FormulaSolution.Point point(Candidate candidate) {
    List<Double> objectives =
        IntStream.range(0, model.objectives().size())
            .mapToObj(i -> model.objectives().get(i).oriented(candidate.objective(i)))
            .toList();
    return new FormulaSolution.Point(objectives, outputs(candidate));
  }

  private Map<String, Double> outputs(Candidate candidate) {
    return FormulaSearchEncoding.outputs(model, candidate.point());
  }

  private List<BindingLimit> binding(Map<String, Double> outputs, Evaluation evaluation) {
    List<BindingLimit> limits = new ArrayList<>();
    double[] point = outputs.values().stream().mapToDouble(Double::doubleValue).toArray();
    for (int i = 0; i < point.length; i++) {
      Variable variable = model.variables().get(i);
      // A switch always stands on one of its ends.
      if (!variable.integer() || variable.range().width() > 1) {
        BindingLimit.ofRange(variable.name(), problem.ranges().get(i), point[i])
            .ifPresent(limits::add);
      }
    }
    CompiledModel compiled = CompiledModel.of(model, problem.inputs());
    for (int k = 0; k < model.constraints().size(); k++) {
      Relation relation = model.constraints().get(k);
      double reach = compiled.nearerEnd(relation, point).reach(problem.ranges());
      if (evaluation.slacks().get(k).room() <= BINDING_SHARE * reach) {
        limits.add(new BindingLimit(relation.name(), BindingLimit.Kind.CONSTRAINT, 0));
      }
    }
    return List.copyOf(limits);
  }

  private static String reason(Evaluation evaluation, int frontSize) {
    if (!evaluation.defined()) {
      return "The formulas are undefined at every point tried: look for a division by zero, or the"
          + " log or root of a negative number.";
    }
    if (!evaluation.feasible()) {
      Evaluation.Slack worst = evaluation.worstBroken().orElseThrow();
      return String.format(
          Locale.ROOT,
          "No point tried holds every constraint: the nearest breaks %s by %.4g.",
          worst.constraint().strip().replaceAll("\\s+", " "),
          -worst.room());
    }
    List<Double> values = evaluation.objectives();
    if (values.size() == 2) {
      return String.format(
          Locale.ROOT,
          "Chosen from a front of %d, this point has objectives of %.6g and %.6g, within every"
              + " limit.",
          Math.max(1, frontSize),
          values.get(0),
          values.get(1));
    }
    return String.format(
        Locale.ROOT,
        "The best point found has an objective of %.6g, within every limit.",
        values.get(0));
  }
}
