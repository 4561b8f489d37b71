package io.plantagent.solvers.bench;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.Cec2015;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The whale swarm paper's table: CEC 2015 F1 to F15. The organisers' functions are all shifted. */
final class NichingTables {
  private static final int SHORT_RUN = 100_000;
  private static final double[] PAPER_FOUND = {
    1, 32, 625, 1, 125, 16, 8, 216, 4.22, 0, 0.80, 0.14, 0.94, 0, 1
  };
  private static final int[] PAPER_SECONDS = {
    6, 200, 1500, 180, 80, 20, 30, 1500, 1800, 500, 800, 800, 260, 500, 1000
  };
  private static final int[] LONG_RUN_MILLIONS = {
    5, 150, 1500, 150, 150, 10, 10, 1500, 10, 5, 5, 5, 2, 5, 2
  };

  private NichingTables() {}

  /** Every method on the same short run. A method is credited with each optimum it ever touches. */
  static void sideBySide(BenchmarkRequest request) {
    int runs = request.runsOr(Benchmarks.RUNS);
    MarkdownTable table =
        new MarkdownTable(
            MarkdownTable.format(
                "CEC 2015 on %,d evaluations, %d runs: mean optima touched / median error",
                SHORT_RUN, runs),
            "Function",
            "Optima",
            "wsa-ic",
            "wsa",
            "CMA-ES",
            "auto",
            "auto's median");
    for (int number : numbers(request)) {
      Cec2015 function = new Cec2015(number);
      Score ours = Score.of(function, function.wsaIc(), runs);
      Score peer = Score.of(function, RestartedCmaEs.ALGORITHM, runs);
      Score auto = Score.of(function, Catalogue.named("auto").with("evaluations", SHORT_RUN), runs);
      table.row(
          "F" + number,
          function.optima(),
          ours,
          Score.of(function, function.endless("wsa"), runs),
          peer,
          auto,
          FunctionTables.behind(auto.error, peer.error, ours.error) ? "behind" : "level or ahead");
    }
  }

  /** WSA-IC alone, on runs long enough to compare with the paper's. */
  static void longRuns(BenchmarkRequest request) {
    int runs = request.runsOr(1);
    MarkdownTable table =
        new MarkdownTable(
            "wsa-ic: global optima listed, in each of " + runs + " long runs",
            "Function",
            "Optima",
            "Paper",
            "Ours",
            "Evaluations, millions",
            "Processor seconds",
            "Paper's seconds");
    for (int number : numbers(request)) {
      Cec2015 function = new Cec2015(number);
      int millions = LONG_RUN_MILLIONS[number - 1];
      StringJoiner found = new StringJoiner(", ");
      double start = RunSample.cpuMillis();
      for (int seed = 1; seed <= runs; seed++) {
        SearchOptions options = SearchOptions.seeded(seed).withBudget(1_000_000L * millions);
        found.add(
            Long.toString(function.found(function.wsaIc().solve(function.problem(), options))));
      }
      long seconds = Math.round((RunSample.cpuMillis() - start) / 1000 / runs);
      table.row(
          "F" + number,
          function.optima(),
          BigDecimal.valueOf(PAPER_FOUND[number - 1]).stripTrailingZeros().toPlainString(),
          found,
          millions,
          seconds,
          PAPER_SECONDS[number - 1]);
    }
  }

  private static int[] numbers(BenchmarkRequest request) {
    return IntStream.rangeClosed(1, 15).filter(number -> request.wants("F" + number)).toArray();
  }

  private record Score(RunSample touched, RunSample error) {
    static Score of(Cec2015 function, Algorithm algorithm, int runs) {
      Score score = new Score(new RunSample(), new RunSample());
      Problem problem = function.problem();
      for (int seed = 1; seed <= runs; seed++) {
        Set<Integer> touched = new HashSet<>();
        Problem.Model watched =
            (point, values) -> {
              problem.model().evaluate(point, values);
              function.optimumAt(point, values[0]).ifPresent(touched::add);
            };
        Outcome outcome =
            algorithm.solve(
                new Problem(problem.box(), 1, List.of(), watched),
                SearchOptions.seeded(seed).withBudget(SHORT_RUN));
        score.touched.add(touched.size());
        score.error.add(outcome.best().objective() - function.least());
      }
      return score;
    }

    @Override
    public String toString() {
      return MarkdownTable.format("%.1f / %s", touched.mean(), MarkdownTable.text(error.median()));
    }
  }
}
