package io.plantagent.agent.kind.formula;

import static java.util.Objects.requireNonNull;

import io.plantagent.agent.kind.Question;
import io.plantagent.config.text.Message;
import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Range;
import io.plantagent.solvers.formula.Formula;
import io.plantagent.solvers.formula.FormulaModel;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.FormulaSolution;
import io.plantagent.solvers.formula.FormulaSolver;
import io.plantagent.solvers.formula.Objective;
import io.plantagent.solvers.formula.Relation;
import io.plantagent.solvers.formula.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The best answer with no more changes of the integer outputs than the constraints and limits need.
 * Any other must save {@code minSaving} on it.
 *
 * @param standing where the integer outputs stand
 */
record FewestSwitches(
    FormulaSearch search,
    Map<String, Double> standing,
    FormulaProblem problem,
    FormulaSolution solution) {
  /** An answer that replaces the best one, and why. */
  record Preferred(FormulaProblem problem, FormulaSolution solution, Message why) {}

  /** Empty without {@code minSaving}, and if no point holds the constraints. */
  static Optional<FewestSwitches> of(FormulaSearch search, Question question, SideSearches sides) {
    Map<String, Double> standing = new LinkedHashMap<>();
    Map<String, Range> kept = new HashMap<>();
    for (Variable variable : search.model().variables()) {
      double value = question.setpoints().getOrDefault(variable.name(), Double.NaN);
      double whole = Math.rint(value) + 0.0;
      if (variable.integer()
          && FormulaSearch.isWhole(value)
          && FormulaSearch.allows(variable, whole, question)) {
        standing.put(variable.name(), whole);
        kept.put(variable.name(), new Range(whole, whole));
      }
    }
    if (search.minSaving().amount() == 0 || standing.isEmpty()) {
      return Optional.empty();
    }
    return solved(search, standing, kept, question, sides)
        .or(
            () ->
                sides.replaysUncounted()
                    ? Optional.empty()
                    : forced(search, standing, question, sides)
                        .flatMap(changed -> solved(search, standing, changed, question, sides)));
  }

  private static Optional<FewestSwitches> solved(
      FormulaSearch search,
      Map<String, Double> standing,
      Map<String, Range> integers,
      Question question,
      SideSearches sides) {
    Map<String, Range> ranges = new HashMap<>(integers);
    ranges.putAll(search.switchedOff(integers, question, sides));
    FormulaProblem problem = search.problem(ranges, question).orElseThrow();
    return Optional.of(search.aside(problem, question, sides))
        .filter(solution -> solution.evaluation().feasible())
        .map(solution -> new FewestSwitches(search, standing, problem, solution));
  }

  /** The integers' values: first how few changes will do, and then the best of those. */
  private static Optional<Map<String, Range>> forced(
      FormulaSearch search, Map<String, Double> standing, Question question, SideSearches sides) {
    FormulaModel model = search.model();
    String changes =
        standing.entrySet().stream()
            .map(one -> "abs(%s - %s)".formatted(one.getKey(), one.getValue().longValue()))
            .collect(Collectors.joining("+"));
    if (changes.length() > Formula.MAX_LENGTH - 20
        || model.constraints().size() == FormulaModel.MAX_CONSTRAINTS) {
      return Optional.empty();
    }
    return search
        .with(List.of(Objective.minimize(changes)), model.constraints())
        .bestStartingAndStopping(Map.of(), question, sides)
        .flatMap(
            point -> {
              List<Relation> constraints = new ArrayList<>(model.constraints());
              constraints.add(Relation.parse(changes + " <= " + changes(standing, point)));
              return search
                  .with(model.objectives(), constraints)
                  .bestStartingAndStopping(Map.of(), question, sides);
            })
        .map(
            point ->
                standing.keySet().stream()
                    .collect(
                        Collectors.toMap(
                            name -> name,
                            name ->
                                new Range(
                                    requireNonNull(point.get(name)),
                                    requireNonNull(point.get(name))))));
  }

  /** Empty if {@code best} is worth its further switching, or needs none. */
  Optional<Preferred> insteadOf(FormulaSolution best, SideSearches sides) {
    if (!best.evaluation().feasible()) {
      // The time limit may have left the answer's own search next to nothing.
      return sides.replaysUncounted()
          ? Optional.empty()
          : Optional.of(new Preferred(problem, solution, Message.EMPTY));
    }
    FormulaSolution rival =
        solution.front().isEmpty()
            ? solution
            : FormulaSolver.choosing(
                problem,
                solution,
                Collections.min(
                    solution.front(),
                    Comparator.comparingDouble(
                        point ->
                            worth(clearest(point.objectives(), best), point.objectives(), best))));
    List<Double> values = rival.evaluation().objectives();
    int objective = clearest(values, best);
    double saving = saving(objective, values, best);
    double least = search.minSaving().at(values.get(objective));
    if (changes(standing, best.outputs()) <= changes(standing, rival.outputs())) {
      boolean cutShort =
          best.evaluations() < solution.evaluations() && saving < 0 && !sides.replaysUncounted();
      return cutShort
          ? Optional.of(new Preferred(problem, rival, Message.EMPTY))
          : Optional.empty();
    }
    String saved = TextFormat.number(Math.max(0, saving), 3);
    return saving >= least && saving > 0
        ? Optional.empty()
        : Optional.of(
            new Preferred(
                problem,
                rival,
                changes(standing, rival.outputs()) == 0
                    ? Message.of("formula.savesTooLittle", saved, TextFormat.number(least, 3))
                    : Message.of(
                        "formula.moreSavesTooLittle", saved, TextFormat.number(least, 3))));
  }

  /**
   * The objective in which {@code best} saves most, of those that {@code choose} gives a weight.
   */
  private int clearest(List<Double> values, FormulaSolution best) {
    return IntStream.range(0, values.size())
        .filter(i -> values.size() == 1 || search.firstWeight() != i)
        .boxed()
        .max(Comparator.comparingDouble(i -> worth(i, values, best)))
        .orElseThrow();
  }

  /** In multiples of {@code minSaving}. */
  private double worth(int objective, List<Double> values, FormulaSolution best) {
    return saving(objective, values, best)
        / Math.max(Double.MIN_NORMAL, search.minSaving().at(values.get(objective)));
  }

  private double saving(int objective, List<Double> values, FormulaSolution best) {
    return (values.get(objective) - best.evaluation().objectives().get(objective))
        * (search.model().objectives().get(objective).maximized() ? -1 : 1);
  }

  private static long changes(Map<String, Double> standing, Map<String, Double> point) {
    return standing.entrySet().stream()
        .mapToLong(
            one -> Math.round(Math.abs(requireNonNull(point.get(one.getKey())) - one.getValue())))
        .sum();
  }
}
