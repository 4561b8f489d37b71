package io.plantagent.solvers.formula;

import io.plantagent.solvers.search.*;
import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Problem;
import java.util.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A formula problem as the algorithms take it. */
final class FormulaSearchEncoding {
  /** A value of the problem: a cell times a sign, less an allowance. */
  private record Row(int cell, double sign, double allowance) {}

  private FormulaSearchEncoding() {}

  static Problem of(FormulaProblem problem) {
    return of(problem, new double[problem.model().constraints().size()]);
  }

  /** With each constraint allowed to be broken by so much. */
  static Problem of(FormulaProblem problem, double[] allowances) {
    FormulaModel model = problem.model();
    Box box = box(problem);
    CompiledModel compiled = CompiledModel.of(model, problem.inputs());
    List<Row> rows = new ArrayList<>();
    List<EqualityRepair.Equality> equalities = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    for (Objective objective : model.objectives()) {
      rows.add(new Row(compiled.cellOf(objective.formula()), objective.maximized() ? -1 : 1, 0));
    }
    for (int k = 0; k < allowances.length; k++) {
      Relation relation = model.constraints().get(k);
      boolean exact = relation.equality() && allowances[k] == 0;
      for (int cell : compiled.cellsOf(relation)) {
        CompiledFormula excess = new CompiledFormula(compiled, cell);
        double tolerance = ConstraintTolerances.of(excess, exact, box);
        rows.add(new Row(cell, 1, allowances[k]));
        constraints.add(new Constraint(relation.name(), exact, tolerance));
        if (exact) {
          equalities.add(new EqualityRepair.Equality(excess, tolerance));
        } else if (relation.equality()) {
          rows.add(new Row(cell, -1, allowances[k]));
          constraints.add(new Constraint(relation.name(), false, tolerance));
        }
      }
    }
    Problem plain =
        new Problem(
            box,
            model.objectives().size(),
            constraints,
            values(compiled, rows.toArray(Row[]::new)));
    return equalities.isEmpty() ? plain : plain.repairedBy(new EqualityRepair(box, equalities));
  }

  /** Each variable's value at a point of the search. */
  static Map<String, Double> outputs(FormulaModel model, double[] point) {
    Map<String, Double> outputs = new LinkedHashMap<>();
    for (Variable variable : model.variables()) {
      double value = point[outputs.size()];
      outputs.put(variable.name(), variable.integer() ? FormulaOperation.round(value) : value);
    }
    return Collections.unmodifiableMap(outputs);
  }

  private static Box box(FormulaProblem problem) {
    List<Variable> variables = problem.model().variables();
    return Box.of(problem.ranges()).withIntegers(i -> variables.get(i).integer());
  }

  private static Problem.Model values(CompiledModel compiled, Row[] rows) {
    CompiledFormula all =
        new CompiledFormula(compiled, Arrays.stream(rows).mapToInt(Row::cell).toArray());
    return (point, into) -> {
      all.value(point);
      for (int i = 0; i < rows.length; i++) {
        Row row = rows[i];
        double value = compiled.cells[row.cell];
        into[i] = (row.sign < 0 ? 0 - value : value) - row.allowance;
      }
    };
  }
}
