package io.plantagent.solvers.bench;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Algorithm;
import io.plantagent.solvers.search.Outcome;
import io.plantagent.solvers.search.Problem;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.testbed.TestFunction;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;

/**
 * The tables of the three papers that minimize test functions: fruit fly, fish swarm and ant lion.
 */
final class FunctionTables {
  private static final double ENDLESS = 1e9;

  private final BenchmarkRequest request;
  private final int runs;
  private final MarkdownTable table;

  private FunctionTables(String name, String plain, BenchmarkRequest request) {
    this.request = request;
    runs = request.runsOr(Benchmarks.RUNS);
    table =
        new MarkdownTable(
            name + ": means of " + runs + " runs, then medians",
            "Function",
            "Optimum",
            "Evaluations",
            "Paper",
            name,
            plain,
            "CMA-ES",
            name + " median",
            "CMA-ES median",
            "auto median");
  }

  static void fly(BenchmarkRequest request) {
    Map<TestFunction, Double> paper = new EnumMap<>(TestFunction.class);
    paper.put(TestFunction.FLY_GRIEWANK, 0.0);
    paper.put(TestFunction.ROSENBROCK, 16.4);
    paper.put(TestFunction.FLY_RASTRIGIN, 2.0e-9);
    paper.put(TestFunction.ALPINE, 3.5e-6);
    paper.put(TestFunction.SCHWEFEL, -78.6);
    paper.put(TestFunction.SCHAFFER, 1.4e-5);
    Algorithm ours = Catalogue.named("cafoabm");
    Algorithm plain = Catalogue.named("foa").with("generations", ENDLESS);
    FunctionTables tables = new FunctionTables("cafoabm", "foa", request);
    paper.forEach((function, figure) -> tables.compare(function, figure, ours, budget -> plain));

    paper.keySet().removeIf(function -> !request.wants(title(function), "published"));
    if (paper.isEmpty()) {
      return;
    }
    MarkdownTable literal =
        new MarkdownTable(
            "With reciprocal: 1, means of " + tables.runs + " runs",
            "Function",
            "Paper",
            "cafoabm",
            "foa",
            "cafoabm, shifted");
    Algorithm oursLiteral = ours.with("reciprocal", 1);
    Algorithm plainLiteral = Catalogue.named("foa").with("reciprocal", 1);
    paper.forEach(
        (function, figure) ->
            literal.row(
                title(function),
                figure,
                tables.sample(function.published(), oursLiteral, Long.MAX_VALUE).mean(),
                tables.sample(function.published(), plainLiteral, Long.MAX_VALUE).mean(),
                tables.sample(function.shifted(), oursLiteral, Long.MAX_VALUE).mean()));
  }

  static void fish(BenchmarkRequest request) {
    FunctionTables tables = new FunctionTables("afsa-sa", "afsa", request);
    Algorithm ours = Catalogue.named("afsa-sa");
    Algorithm plain = Catalogue.named("afsa").with("generations", ENDLESS);
    UnaryOperator<Algorithm> wide =
        algorithm -> algorithm.with("visual", 300 / 1200.0).with("step", 115 / 1200.0);
    tables.compare(TestFunction.FISH_RASTRIGIN, 7e-10, ours, budget -> plain);
    tables.compare(
        TestFunction.FISH_GRIEWANK, 2.8e-7, wide.apply(ours), budget -> wide.apply(plain));
    tables.compare(TestFunction.BALL_GUIDE, 0.6825, ours, budget -> plain);
  }

  static void lion(BenchmarkRequest request) {
    FunctionTables tables = new FunctionTables("lealo", "alo", request);
    Algorithm ours = Catalogue.named("lealo");
    // ALO's traps shrink on a schedule, so it gets as many iterations as fill the budget.
    LongFunction<Algorithm> plain =
        budget -> Catalogue.named("alo").with("iterations", Math.ceil(budget / 30.0));
    tables.compare(TestFunction.SPHERE, 5.9e-10, ours, plain);
    tables.compare(TestFunction.SCHWEFEL_2_22, 1.7e-5, ours, plain);
    tables.compare(TestFunction.EGGCRATE, 1.4e-19, ours, plain);
    tables.compare(TestFunction.SALOMON, 6.2e-8, ours, plain);
    tables.compare(TestFunction.LION_GRIEWANK, 9.3e-3, ours.with("iterations", 3000), plain);
    tables.compare(TestFunction.ACKLEY, 5.2e-15, ours.with("iterations", 3000), plain);
  }

  private void compare(
      TestFunction function, double paper, Algorithm ours, LongFunction<Algorithm> plain) {
    if (request.wants(title(function), "published")) {
      row(function, "published", function.published(), paper, ours, plain);
    }
    if (function != TestFunction.BALL_GUIDE && request.wants(title(function), "shifted")) {
      row(function, "shifted", function.shifted(), "", ours, plain);
    }
  }

  private void row(
      TestFunction function,
      String optimum,
      Problem problem,
      Object paper,
      Algorithm ours,
      LongFunction<Algorithm> plain) {
    RunSample used = new RunSample();
    RunSample own =
        RunSample.over(
            runs,
            seed -> {
              Outcome outcome = ours.solve(problem, SearchOptions.seeded(seed));
              used.add((double) outcome.evaluations());
              return outcome.best().objective();
            });
    long budget = Math.round(used.mean());
    RunSample peer = sample(problem, RestartedCmaEs.ALGORITHM, budget);
    RunSample auto =
        sample(problem, Catalogue.named("auto").with("evaluations", (double) budget), budget);
    table.row(
        title(function),
        optimum,
        budget,
        paper,
        own.mean(),
        sample(problem, plain.apply(budget), budget).mean(),
        peer.mean(),
        own.median(),
        peer.median(),
        MarkdownTable.text(auto.median()) + (behind(auto, peer, own) ? " (behind)" : ""));
  }

  /** Whether auto's median is behind the peer's by over 1e-6, or the named algorithm's by 0.01%. */
  static boolean behind(RunSample auto, RunSample peer, RunSample named) {
    return auto.median() > peer.median() + 1e-6
        || auto.median() > named.median() + Math.max(1e-6, 1e-4 * Math.abs(named.median()));
  }

  private RunSample sample(Problem problem, Algorithm algorithm, long budget) {
    return RunSample.over(
        runs,
        seed ->
            algorithm
                .solve(problem, SearchOptions.seeded(seed).withBudget(budget))
                .best()
                .objective());
  }

  private static String title(TestFunction function) {
    String name =
        function
            .name()
            .replaceFirst("^(FLY|FISH|LION)_", "")
            .replace("2_22", "2.22")
            .replace('_', ' ');
    return name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT);
  }
}
