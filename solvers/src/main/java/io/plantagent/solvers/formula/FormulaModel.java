package io.plantagent.solvers.formula;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A unit described by formulas. Every name in them that is not a variable is an input. */
public record FormulaModel(
    List<Variable> variables, List<Objective> objectives, List<Relation> constraints) {
  public static final int MAX_VARIABLES = 100;
  public static final int MAX_CONSTRAINTS = 200;

  public FormulaModel {
    variables = List.copyOf(variables);
    objectives = List.copyOf(objectives);
    constraints = List.copyOf(constraints);
    requireCount("variables", variables.size(), 1, MAX_VARIABLES);
    requireCount("objectives", objectives.size(), 1, 2);
    requireCount("constraints", constraints.size(), 0, MAX_CONSTRAINTS);
    Set<String> seen = new HashSet<>();
    for (Variable variable : variables) {
      if (!seen.add(variable.name())) {
        throw new IllegalArgumentException(
            "there are two variables called " + variable.name() + ": rename one");
      }
    }
  }

  public List<String> variableNames() {
    return variables.stream().map(Variable::name).toList();
  }

  /** The names that need a value from outside, in the order they first appear. */
  public List<String> inputs() {
    List<String> own = variableNames();
    return Stream.concat(
            objectives.stream().map(Objective::formula), constraints.stream().map(Relation::excess))
        .flatMap(formula -> formula.names().keySet().stream())
        .distinct()
        .filter(name -> !own.contains(name))
        .toList();
  }

  /**
   * Evaluates the formulas as written, apart from the compiled form that the search uses.
   *
   * @param outputs a value for each variable
   */
  public Evaluation evaluate(Map<String, Double> inputs, Map<String, Double> outputs) {
    Map<String, Double> values = new HashMap<>(inputs);
    variables.forEach(
        variable -> values.put(variable.name(), Formula.valueOf(variable.name(), outputs)));
    return new Evaluation(
        objectives.stream().map(objective -> objective.formula().evaluate(values)).toList(),
        constraints.stream()
            .map(relation -> new Evaluation.Slack(relation.text(), relation.slack(values)))
            .toList());
  }

  private static void requireCount(String what, int count, int least, int most) {
    if (count < least || count > most) {
      throw new IllegalArgumentException(
          "there are %d %s: give from %d to %d".formatted(count, what, least, most));
    }
  }
}
