package io.plantagent.agent.kind.formula;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SearchSetup;
import io.plantagent.solvers.formula.*;
import io.plantagent.solvers.formula.FormulaSolution;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The details of an answer. A refusal has at most the last.
 *
 * @param savings what relaxing each binding constraint would save; null if there is nothing to say
 * @param values each defined value, null where it is undefined; null if the model has none
 * @param objectives both values at the chosen point; null with one objective
 * @param front null unless there are two objectives and the question asks for an explanation
 * @param optima each distinct best point; null unless the algorithm looks for several
 * @param sideEvaluations see {@link SideSearches}; null if there were none
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record FormulaDetails(
    List<SearchSetup.Binding> binding,
    @Nullable List<Saving> savings,
    @Nullable Map<String, @Nullable Double> values,
    @Nullable List<Double> objectives,
    @Nullable List<FormulaSolution.Point> front,
    @Nullable List<Optimum> optima,
    @Nullable List<SearchSetup.CurvePoint> convergence,
    @Nullable List<Long> sideEvaluations) {
  record Optimum(double objective, Map<String, Double> outputs) {}

  /**
   * @param perUnit the gain in the objective for each unit by which the constraint is relaxed
   * @param rightSide for an equality, whether a "higher" or a "lower" right side gives that gain
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Saving(String name, double perUnit, @Nullable String rightSide) {
    static final String HIGHER = "higher";

    /** It comes from a small finite change, so further digits would mean nothing. */
    private static final java.math.MathContext DIGITS = new java.math.MathContext(4);

    static Saving of(ConstraintSavings.Saving saving) {
      return new Saving(
          saving.constraint().name(),
          new java.math.BigDecimal(saving.perUnit(), DIGITS).doubleValue(),
          saving.constraint().equality() && saving.perUnit() > 0
              ? (saving.raisesRightSide() ? HIGHER : "lower")
              : null);
    }
  }

  /** The defined values that have a value. */
  Map<String, Double> knownValues() {
    Map<String, Double> known = new java.util.LinkedHashMap<>();
    if (values != null) {
      values.forEach(
          (name, value) -> {
            if (value != null) {
              known.put(name, value);
            }
          });
    }
    return known;
  }

  List<Saving> knownSavings() {
    return savings == null ? List.of() : savings;
  }

  static FormulaDetails of(
      FormulaProblem problem,
      FormulaSolution solution,
      Question question,
      @Nullable List<Long> sideEvaluations) {
    List<Double> objectives = solution.evaluation().objectives();
    boolean hasFront = objectives.size() == 2;
    List<Optimum> optima =
        solution.optima().stream()
            .map(point -> new Optimum(point.objectives().get(0), point.outputs()))
            .toList();
    Map<String, @Nullable Double> values = new java.util.LinkedHashMap<>();
    solution
        .evaluation()
        .values()
        .forEach((name, value) -> values.put(name, value.isNaN() ? null : value));
    List<Saving> savings =
        ConstraintSavings.of(problem, solution).stream().map(Saving::of).toList();
    return new FormulaDetails(
        SearchSetup.binding(solution.binding(), question),
        savings.isEmpty() ? null : savings,
        values.isEmpty() ? null : values,
        hasFront ? objectives : null,
        hasFront && question.watch().explain() ? solution.front() : null,
        optima.isEmpty() ? null : optima,
        hasFront ? null : SearchSetup.convergence(question, solution.curve()),
        sideEvaluations);
  }
}
