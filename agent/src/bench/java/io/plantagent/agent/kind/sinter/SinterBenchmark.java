package io.plantagent.agent.kind.sinter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.sinter.Blend;
import io.plantagent.solvers.sinter.BlendProblem;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolver;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The exact method beside SciPy's HiGHS, on the same points of the same fronts. */
public final class SinterBenchmark {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final Path YARD =
      Path.of(System.getProperty("shared.dir"), "cases", "sinter", "yard.yaml");

  private SinterBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    BoundProblemFile file = BoundProblemFile.read(YamlFile.read(YARD, new Mistakes()));
    Question question =
        Question.of(
            file.inputs(), file.solver(), SolveControl.starting(null, Clocks.SYSTEM, () -> false));
    SinterModel small = ((SinterUnit) file.unit()).sinterModel();
    SinterModel large = small.withMaterials(tenfold(small.materialsTable()));
    System.out.println(
        "| Materials | Points | First solve, ms | Warm, ms | ms a point | HiGHS, ms a point | Times"
            + " faster | Largest difference in cost |");
    compare(large, question, 30);
    compare(small, question, 3000);
    for (int most : new int[] {0, 9}) {
      BlendProblem problem = CurrentBlendProblem.of(large, question).problem();
      List<Limit> limits = new ArrayList<>(problem.limits());
      limits.add(Limit.min(Limit.Kind.MIN_FEED, "", 12));
      if (most > 0) {
        limits.add(Limit.max(Limit.Kind.MAX_MATERIALS, "", most));
      }
      long start = System.nanoTime();
      BlendSolution.Exact exact = solve(problem.withLimits(limits));
      System.out.printf(
          "130 materials, minFeed 12, maxMaterials %s: %.0f ms, cheapest proved %s, front and"
              + " prices complete %s%n",
          most > 0 ? most : "unset",
          (System.nanoTime() - start) / 1e6,
          exact.proved(),
          exact.complete());
    }
  }

  private static BlendSolution.Exact solve(BlendProblem problem) {
    return (BlendSolution.Exact) BlendSolver.exact(problem, 21, SearchOptions.seeded(1));
  }

  /** Our time is that of the whole answer, prices included; the peer's is of the points alone. */
  private static void compare(SinterModel sinterModel, Question question, int runs)
      throws IOException, InterruptedException {
    BlendProblem problem = CurrentBlendProblem.of(sinterModel, question).problem();
    double[] millis = new double[runs];
    List<Blend> front = List.of();
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      front = solve(problem).front();
      millis[run] = (System.nanoTime() - start) / 1e6;
    }
    double warm = Arrays.stream(millis).skip(runs / 2).sorted().toArray()[runs / 4];
    Process python =
        new ProcessBuilder(
                "python3", ROOT.resolve("agent/src/bench/python/sinter_highs.py").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = python.getOutputStream()) {
      in.write(
          Json.write(Json.object("model", sinterModel.toFile(), "front", front)).getBytes(UTF_8));
    }
    JsonNode peer =
        Json.read(new String(python.getInputStream().readAllBytes(), UTF_8), JsonNode.class);
    python.waitFor();
    double ours = warm / front.size();
    double theirs = peer.get("millisAPoint").asDouble();
    System.out.printf(
        "| %d | %d | %.0f | %.1f | %.3f | %.2f | %.1f | %.0e |%n",
        problem.materials().size(),
        front.size(),
        millis[0],
        warm,
        ours,
        theirs,
        theirs / ours,
        peer.get("difference").asDouble());
  }

  /**
   * Ten offers of each material, a little apart in price and assay. Only the first has its
   * minimums.
   */
  private static MaterialsTable tenfold(MaterialsTable materialsTable) {
    SplittableRandom random = new SplittableRandom(1);
    List<Material> materials = new ArrayList<>(materialsTable.materials());
    List<Limit> limits = new ArrayList<>(materialsTable.limits());
    for (int copy = 2; copy <= 10; copy++) {
      for (Material m : materialsTable.materials()) {
        String name = m.name() + copy;
        Map<String, Double> assays = new LinkedHashMap<>(m.assays());
        assays.replaceAll(
            (assay, value) -> value * (1 + random.nextDouble(-1, 1) * (value > 25 ? 0.02 : 0.2)));
        materials.add(
            new Material(
                name,
                m.group(),
                m.price() * random.nextDouble(0.9, 1.1),
                m.moisturePercent(),
                m.loiPercent(),
                assays));
        materialsTable.limits().stream()
            .filter(limit -> limit.subject().equals(m.name()) && limit.side() == Limit.Side.MAX)
            .forEach(limit -> limits.add(Limit.max(limit.kind(), name, limit.value())));
      }
    }
    return new MaterialsTable(materials, materialsTable.assays(), limits);
  }
}
