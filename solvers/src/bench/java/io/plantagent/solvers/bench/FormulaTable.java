package io.plantagent.solvers.bench;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.formula.FormulaProblem;
import io.plantagent.solvers.formula.FormulaSolution;
import io.plantagent.solvers.formula.FormulaSolver;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.FormulaCases;
import io.plantagent.solvers.testbed.HardProblems;
import java.util.Locale;

/** How reliably {@code auto} solves formula problems whose answers are known. */
final class FormulaTable {
  private final BenchmarkRequest request;
  private final MarkdownTable table;
  private final int runs;

  private FormulaTable(BenchmarkRequest request) {
    this.request = request;
    runs = request.runsOr(Benchmarks.RUNS);
    table =
        new MarkdownTable(
            "auto on formulas, " + runs + " runs",
            "Problem",
            "Variables",
            "Best known",
            "Runs within 0.01%",
            "Worst error",
            "Worst violation",
            "Median ms");
  }

  static void print(BenchmarkRequest request) {
    FormulaTable formulas = new FormulaTable(request);
    FormulaCases.CASES.forEach((name, best) -> formulas.row(name, FormulaCases.named(name), best));
    for (HardProblems hard : HardProblems.values()) {
      formulas.row(
          hard.name().toLowerCase(Locale.ROOT).replace('_', '-'), hard.problem(), hard.best);
    }
  }

  private void row(String name, FormulaProblem problem, double best) {
    if (!request.wants(name)) {
      return;
    }
    RunSample errors = new RunSample();
    RunSample violations = new RunSample();
    RunSample millis = new RunSample();
    int solved = 0;
    for (int seed = 1; seed <= runs; seed++) {
      double start = RunSample.cpuMillis();
      FormulaSolution solution =
          FormulaSolver.solve(problem, Catalogue.named("auto"), SearchOptions.seeded(seed));
      millis.add(RunSample.cpuMillis() - start);
      double error = Math.abs(solution.objective() - best);
      errors.add(error);
      violations.add(
          solution.evaluation().slacks().stream()
              .mapToDouble(slack -> -slack.room())
              .reduce(0, Math::max));
      solved += solution.evaluation().feasible() && error <= FormulaCases.tolerance(best) ? 1 : 0;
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
