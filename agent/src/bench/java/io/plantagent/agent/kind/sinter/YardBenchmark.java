package io.plantagent.agent.kind.sinter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.solvers.search.SearchOptions;
import io.plantagent.solvers.sinter.BlendProblem;
import io.plantagent.solvers.sinter.BlendSolution;
import io.plantagent.solvers.sinter.BlendSolver;
import io.plantagent.solvers.sinter.Limit;
import io.plantagent.solvers.sinter.Material;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The time to prove the cheapest blend of 39 materials, beside HiGHS's milp. */
public final class YardBenchmark {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int RUNS = 3;

  private YardBenchmark() {}

  /** The argument is the number of seeds. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 10;
    BoundProblemFile file =
        BoundProblemFile.read(
            YamlFile.read(ROOT.resolve("config/examples/sinter-problem.yaml"), new Mistakes()));
    SinterModel example = ((SinterUnit) file.unit()).sinterModel();
    List<SinterModel> yards =
        IntStream.rangeClosed(1, seeds)
            .mapToObj(seed -> example.withMaterials(threefold(example.materialsTable(), seed)))
            .toList();
    yards.forEach(yard -> cheapest(problem(yard)));
    System.out.println(
        "| Seed | Programmes | CPU ms | HiGHS, CPU ms | Times faster | Difference in cost | With"
            + " front and prices, CPU ms | Complete |");
    for (int i = 0; i < seeds; i++) {
      BlendProblem problem = problem(yards.get(i));
      BlendSolution.Exact exact = cheapest(problem);
      double[] millis = new double[RUNS];
      for (int run = 0; run < RUNS; run++) {
        long before = THREADS.getCurrentThreadCpuTime();
        cheapest(problem);
        millis[run] = (THREADS.getCurrentThreadCpuTime() - before) / 1e6;
      }
      Arrays.sort(millis);
      JsonNode peer = highs(yards.get(i));
      double theirs = peer.get("millis").asDouble();
      long start = THREADS.getCurrentThreadCpuTime();
      BlendSolution.Exact whole =
          (BlendSolution.Exact) BlendSolver.exact(problem, 21, SearchOptions.seeded(1));
      double wholeMillis = (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
      System.out.printf(
          "| %d | %d | %.0f | %.0f | %.1f | %.0e | %.0f | %s |%n",
          i + 1,
          exact.evaluations(),
          millis[RUNS / 2],
          theirs,
          theirs / millis[RUNS / 2],
          Math.abs(exact.cheapest().cost() / peer.get("cost").asDouble() - 1),
          wholeMillis,
          whole.complete());
    }
  }

  private static BlendSolution.Exact cheapest(BlendProblem problem) {
    if (BlendSolver.cheapest(problem, SearchOptions.seeded(1)) instanceof BlendSolution.Exact exact
        && exact.proved()) {
      return exact;
    }
    throw new IllegalStateException("The cheapest blend was not proved.");
  }

  private static BlendProblem problem(SinterModel yard) {
    List<Limit> limits = new ArrayList<>(yard.limits());
    limits.removeIf(limit -> limit.kind() == Limit.Kind.MIN_FEED);
    limits.add(Limit.min(Limit.Kind.MIN_FEED, "", 12));
    limits.add(Limit.max(Limit.Kind.MAX_MATERIALS, "", 9));
    return new BlendProblem(
        yard.materialsTable().materials(), yard.removalPercent(), false, 600, 1, 0, limits);
  }

  private static JsonNode highs(SinterModel yard) throws IOException, InterruptedException {
    Process python =
        new ProcessBuilder(
                "python3", ROOT.resolve("agent/src/bench/python/sinter_highs.py").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = python.getOutputStream()) {
      in.write(
          Json.write(
                  Json.object(
                      "model",
                      yard.toFile(),
                      "leastShare",
                      12.0 / 600,
                      "maxMaterials",
                      9,
                      "runs",
                      RUNS))
              .getBytes(UTF_8));
    }
    JsonNode peer =
        Json.read(new String(python.getInputStream().readAllBytes(), UTF_8), JsonNode.class);
    python.waitFor();
    return peer;
  }

  /** Prices and assays are scattered by up to 3%. Only the first copy has its minimums. */
  private static MaterialsTable threefold(MaterialsTable table, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Material> materials = new ArrayList<>();
    List<Limit> limits = new ArrayList<>();
    for (String copy : List.of("", "2", "3")) {
      for (Material m : table.materials()) {
        Map<String, Double> assays = new LinkedHashMap<>(m.assays());
        assays.replaceAll((assay, value) -> value * random.nextDouble(0.97, 1.03));
        materials.add(
            new Material(
                m.name() + copy,
                m.group(),
                m.price() * random.nextDouble(0.97, 1.03),
                m.moisturePercent(),
                m.loiPercent(),
                assays));
      }
      table.limits().stream()
          .filter(limit -> copy.isEmpty() || limit.side() == Limit.Side.MAX)
          .forEach(
              limit ->
                  limits.add(
                      new Limit(
                          limit.kind(), limit.subject() + copy, limit.side(), limit.value())));
    }
    return new MaterialsTable(materials, table.assays(), limits);
  }
}
