package io.plantagent.solvers.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.cobalt.CobaltModel;
import io.plantagent.solvers.cobalt.CobaltProblem;
import io.plantagent.solvers.cobalt.CobaltSolution;
import io.plantagent.solvers.cobalt.CobaltSolver;
import io.plantagent.solvers.cobalt.Conditions;
import io.plantagent.solvers.cobalt.Reactor;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.search.Status;
import io.plantagent.solvers.testbed.CobaltCases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The cobalt solvers: speed beside SciPy, and how they hold up on random plants. */
final class CobaltTables {
  private static final int WARM_UP = 20_000;
  private static final int TIMED = 5_000;

  private CobaltTables() {}

  static void speed() throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable(
            "Four reactors, warm: mean processor time of one solve",
            "Case",
            "auto, ms",
            "One SLSQP start, ms",
            "auto, kg/m3",
            "SLSQP, kg/m3");
    for (String name : List.of("paper", "decay", "stirred", "easy")) {
      CobaltProblem problem = CobaltCases.named(name);
      meanZinc(problem, WARM_UP);
      double start = RunSample.cpuMillis();
      double zinc = meanZinc(problem, TIMED);
      double millis = (RunSample.cpuMillis() - start) / TIMED;
      double[] peer = slsqp(problem);
      table.row(
          name,
          MarkdownTable.format("%.3f", millis),
          MarkdownTable.format("%.2f", peer[0]),
          MarkdownTable.format("%.8f", zinc),
          MarkdownTable.format("%.8f", peer[1]));
    }
  }

  /** Each plant is new, and so is the seed that CAFOABM gets on it. */
  static void randomPlants(int runs) {
    MarkdownTable table =
        new MarkdownTable(
            "Random plants",
            "Reactors",
            "Plants",
            "auto: proved",
            "auto: widest gap, %",
            "auto: slowest, ms",
            "cafoabm: within 0.5%",
            "cafoabm: widest gap, %");
    for (int size : new int[] {2, 4, 6, 10, 20}) {
      int plants = runs * (size <= 4 ? 100 : 20);
      int proved = 0;
      int close = 0;
      RunSample exactGap = new RunSample();
      RunSample flyGap = new RunSample();
      RunSample millis = new RunSample();
      for (int seed = 10_000; seed < 10_000 + plants; seed++) {
        CobaltProblem problem = CobaltCases.random(seed, size);
        double start = RunSample.cpuMillis();
        CobaltSolution exact = CobaltSolver.exact(problem, SearchOptions.seeded(seed));
        millis.add(RunSample.cpuMillis() - start);
        CobaltSolution fly =
            CobaltSolver.search(problem, Catalogue.named("cafoabm"), SearchOptions.seeded(seed));
        proved += exact.status() == Status.OPTIMAL ? 1 : 0;
        close += gapPercent(fly) <= 0.5 ? 1 : 0;
        exactGap.add(gapPercent(exact));
        flyGap.add(gapPercent(fly));
      }
      table.row(
          size, plants, proved, exactGap.max(), Math.round(millis.max()), close, flyGap.max());
    }
  }

  private static double gapPercent(CobaltSolution solution) {
    return 100 * (solution.prediction().zincKgPerM3() / solution.boundKgPerM3().orElseThrow() - 1);
  }

  private static double meanZinc(CobaltProblem problem, int solves) {
    return RunSample.over(
            solves,
            seed ->
                CobaltSolver.exact(problem, SearchOptions.seeded(seed)).prediction().zincKgPerM3())
        .mean();
  }

  /** SciPy's milliseconds and its answer. */
  private static double[] slsqp(CobaltProblem problem) throws IOException, InterruptedException {
    CobaltModel model = problem.model();
    Conditions feed = problem.conditions();
    List<Object> words =
        new ArrayList<>(
            List.of(
                "python3",
                Path.of(System.getProperty("project.root"), "solvers/src/bench/python/slsqp.py"),
                model.mixing(),
                model.orpSensitivityPerMv(),
                model.activationEnergyKjPerMol(),
                model.utilisationDecayPerMv(),
                feed.flowM3PerHour(),
                feed.inletMgPerL(),
                feed.temperatureC(),
                feed.targetMgPerL()));
    for (Reactor reactor : model.reactors()) {
      words.addAll(
          List.of(
              reactor.volumeM3(),
              reactor.ratePerHour(),
              reactor.utilisation(),
              reactor.orpMv().low(),
              reactor.orpMv().high()));
    }
    Process python =
        new ProcessBuilder(words.stream().map(Object::toString).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String answer = new String(python.getInputStream().readAllBytes(), UTF_8);
    if (python.waitFor() != 0) {
      throw new IOException("the SciPy peer failed: it needs python3 with scipy");
    }
    return Stream.of(answer.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
