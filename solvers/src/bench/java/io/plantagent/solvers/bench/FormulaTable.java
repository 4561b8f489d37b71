package io.plantagent.solvers.bench;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.FormulaSolution;
import io.plantagent.solvers.formula.FormulaSolver;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.HardProblems;
import io.plantagent.solvers.testbed.Models;
import java.util.Locale;

/** How reliably {@code auto} solves formula problems whose answers are known. */
final class FormulaTable {
  private final Request request;
  private final Table table;
  private final int runs;

  private FormulaTable(Request request) {
    this.request = request;
    runs = request.runsOr(Benchmarks.RUNS);
    table =
        new Table(
            "auto on formulas, " + runs + " runs",
            "Problem",
            "Variables",
            "Best known",
            "Runs within 0.01%",
            "Worst error",
            "Worst violation",
            "Median ms");
  }

  static void print(Request request) {
    FormulaTable formulas = new FormulaTable(request);
    Models.CASES.forEach((name, best) -> formulas.row(name, Models.named(name), best));
    for (HardProblems hard : HardProblems.values()) {
      formulas.row(
          hard.name().toLowerCase(Locale.ROOT).replace('_', '-'), hard.problem(), hard.best);
    }
  }

  private void row(String name, FormulaProblem problem, double best) {
    if (!request.wants(name)) {
      return;
    }
    Sample errors = new Sample();
    Sample violations = new Sample();
    Sample millis = new Sample();
    int solved = 0;
    for (int seed = 1; seed <= runs; seed++) {
      double start = Sample.cpuMillis();
      FormulaSolution solution =
          FormulaSolver.solve(problem, Catalogue.named("auto"), SearchOptions.seeded(seed));
      millis.add(Sample.cpuMillis() - start);
      double error = Math.abs(solution.objective() - best);
      errors.add(error);
      violations.add(
          solution.evaluation().slacks().stream()
              .mapToDouble(slack -> -slack.room())
              .reduce(0, Math::max));
      solved += solution.evaluation().feasible() && error <= Models.tolerance(best) ? 1 : 0;
    }
    table.row(
        name,
        problem.ranges().size(),
        best,
        solved,
        errors.max(),
        violations.max(),
        Math.round(millis.median()));
  }
}
