package io.plantagent.solvers.formula;

import io.plantagent.solvers.search.Box;
import io.plantagent.solvers.search.Constraint;
import io.plantagent.solvers.search.Problem;
import java.util.ArrayList;
import java.util.List;

/** A formula problem as the algorithms take it. */
final class FormulaSearchEncoding {
  private FormulaSearchEncoding() {}

  static Problem of(FormulaProblem problem) {
    FormulaModel model = problem.model();
    Box box = Box.of(problem.ranges());
    List<Objective> objectives = model.objectives();
    List<CompiledFormula> formulas = new ArrayList<>();
    List<EqualityRepair.Equality> equalities = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    for (Objective objective : objectives) {
      formulas.add(
          new CompiledFormula(objective.formula(), model.variableNames(), problem.inputs()));
    }
    for (Relation relation : model.constraints()) {
      CompiledFormula compiled =
          new CompiledFormula(relation.excess(), model.variableNames(), problem.inputs());
      formulas.add(compiled);
      double tolerance = ConstraintTolerances.of(compiled, relation.equality(), box);
      if (relation.equality()) {
        equalities.add(new EqualityRepair.Equality(compiled, tolerance));
      }
      constraints.add(new Constraint(relation.text(), relation.equality(), tolerance));
    }
    Problem.Model values =
        (point, into) -> {
          for (int i = 0; i < into.length; i++) {
            double value = formulas.get(i).value(point);
            into[i] = i < objectives.size() ? objectives.get(i).oriented(value) : value;
          }
        };
    Problem plain = new Problem(box, objectives.size(), constraints, values);
    return equalities.isEmpty() ? plain : plain.repairedBy(new EqualityRepair(box, equalities));
  }
}
