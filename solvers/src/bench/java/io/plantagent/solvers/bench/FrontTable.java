package io.plantagent.solvers.bench;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.Ctp;
import io.plantagent.solvers.testbed.Indicators;
import java.util.List;
import java.util.function.LongFunction;

/** The sinter paper's table: CTP1 to CTP7 on 50,000 evaluations. */
final class FrontTable {
  private static final int EVALUATIONS = 50_000;

  private FrontTable() {}

  private record Score(double igd, double hypervolume, double millis) {
    @Override
    public String toString() {
      return MarkdownTable.format("%.1e / %.4f", igd, hypervolume);
    }
  }

  static void print(BenchmarkRequest request) {
    int runs = request.runsOr(Benchmarks.RUNS);
    MarkdownTable table =
        new MarkdownTable(
            "rd-cmopso: mean IGD / hypervolume of " + runs + " runs, and median processor time",
            "Problem",
            "Paper's IGD",
            "rd-cmopso",
            "cmopso",
            "NSGA-II",
            "auto",
            "Hypervolume against NSGA-II",
            "rd-cmopso, ms",
            "NSGA-II, ms");
    for (Ctp ctp : Ctp.values()) {
      if (!request.wants(ctp.name())) {
        continue;
      }
      Problem problem = ctp.problem();
      List<double[]> exact = ctp.exactFront(5000);
      Score ours = score(runs, exact, problem, ctp.rdCmopso());
      Score peer = score(runs, exact, seed -> Nsga2.front(problem, seed, EVALUATIONS));
      table.row(
          ctp,
          MarkdownTable.format("%.1e", paperIgd(ctp)),
          ours,
          score(runs, exact, problem, Catalogue.named("cmopso")),
          peer,
          score(runs, exact, problem, Catalogue.named("auto").with("evaluations", EVALUATIONS)),
          MarkdownTable.format("%+.2f%%", 100 * (ours.hypervolume / peer.hypervolume - 1)),
          Math.round(ours.millis),
          Math.round(peer.millis));
    }
  }

  private static double paperIgd(Ctp ctp) {
    return switch (ctp) {
      case CTP1 -> 2.0e-3;
      case CTP2 -> 1.6e-4;
      case CTP3 -> 1.0e-2;
      case CTP4 -> 3.3e-2;
      case CTP5 -> 2.5e-3;
      case CTP6 -> 2.1e-2;
      case CTP7 -> 4.9e-2;
    };
  }

  private static Score score(int runs, List<double[]> exact, Problem problem, Algorithm algorithm) {
    return score(
        runs,
        exact,
        seed ->
            Indicators.objectives(
                algorithm.solve(problem, SearchOptions.seeded(seed).withBudget(EVALUATIONS))));
  }

  private static Score score(int runs, List<double[]> exact, LongFunction<List<double[]>> run) {
    RunSample igd = new RunSample();
    RunSample hypervolume = new RunSample();
    RunSample millis = new RunSample();
    for (int seed = 1; seed <= runs; seed++) {
      double start = RunSample.cpuMillis();
      List<double[]> front = run.apply(seed);
      millis.add(RunSample.cpuMillis() - start);
      igd.add(Indicators.igd(front, exact));
      hypervolume.add(Indicators.hypervolume(front, exact));
    }
    return new Score(igd.mean(), hypervolume.mean(), millis.median());
  }
}
