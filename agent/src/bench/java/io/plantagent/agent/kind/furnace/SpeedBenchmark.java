package io.plantagent.agent.kind.furnace;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.ThreadMXBean;
import io.plantagent.agent.base.Json;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.Setting;
import io.plantagent.config.yaml.YamlFile;
import io.plantagent.solvers.furnace.Fit;
import io.plantagent.solvers.furnace.History;
import io.plantagent.solvers.furnace.Identification;
import io.plantagent.solvers.furnace.Identifier;
import io.plantagent.solvers.search.SearchOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** {@code auto} beside multi-start SciPy on the worked cases, then on ever longer records. */
public final class SpeedBenchmark {
  private static final Path PEER =
      Path.of(System.getProperty("project.root"), "agent/src/bench/python/furnace_scipy.py");

  private SpeedBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Map<String, History> cases = new LinkedHashMap<>();
    for (String name : CasesBenchmark.expectedErrors().keySet()) {
      Setting model =
          YamlFile.read(CasesBenchmark.CASES.resolve(name + ".yaml"), Map.of(), new Mistakes())
              .get("model");
      cases.put(name, FurnaceRecordFile.read(model).history());
    }
    cases.values().forEach(history -> medianMillis(history, 40));
    System.out.println("| Case | auto, ms | Its error | SciPy, ms | Its error | Times faster |");
    for (Map.Entry<String, History> entry : cases.entrySet()) {
      History history = entry.getValue();
      double millis = medianMillis(history, 21);
      JsonNode peer = scipy(entry.getKey(), history.initialPower());
      System.out.printf(
          "| %s | %.1f | %.6f | %.0f | %.6f | %.0f |%n",
          entry.getKey(),
          millis,
          identify(history).rmse(),
          peer.get("millis").asDouble(),
          peer.get("rmse").asDouble(),
          peer.get("millis").asDouble() / millis);
    }
    System.out.println("| Rows | ms | µs a row | Allocated, MB | Bytes a row | Gain found |");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int rows = 10_000; rows <= 1_000_000; rows *= 10) {
      History history = stepped(rows);
      double millis = medianMillis(history, 5);
      long before = threads.getCurrentThreadAllocatedBytes();
      double gain = identify(history).model().gain();
      double bytes = (double) (threads.getCurrentThreadAllocatedBytes() - before);
      System.out.printf(
          "| %d | %.0f | %.2f | %.0f | %.0f | %.3f |%n",
          rows, millis, 1e3 * millis / rows, bytes / 1e6, bytes / rows, gain);
    }
  }

  private static Fit identify(History history) {
    return ((Identification.Fitted) Identifier.auto(70).identify(history, SearchOptions.seeded(1)))
        .fit();
  }

  private static double medianMillis(History history, int runs) {
    double[] millis = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      identify(history);
      millis[run] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    return millis[runs / 2];
  }

  private static JsonNode scipy(String name, double initialPower)
      throws IOException, InterruptedException {
    Process python =
        new ProcessBuilder(
                "python3",
                PEER.toString(),
                CasesBenchmark.CASES.resolve(name + ".csv").toString(),
                Double.toString(initialPower))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (python.waitFor() != 0) {
      throw new IOException("The peer failed. It needs python3 with SciPy.");
    }
    return Json.read(printed, JsonNode.class);
  }

  /** The paper's furnace, sampled every 6 s, with a new power every 50 minutes. */
  private static History stepped(int rows) {
    SplittableRandom random = new SplittableRandom(1);
    double[] left = new double[6000];
    Arrays.setAll(
        left, i -> FurnaceFixture.PAPER.stepResponse(6 * i) - FurnaceFixture.PAPER.gain());
    double[] transients = new double[rows + left.length];
    History.Builder history = History.from(0, History.Start.REST);
    double power = 0;
    for (int row = 0; row < rows; row++) {
      if (row % 500 == 250) {
        double rise = random.nextDouble(-4, 4) - power;
        power += rise;
        for (int i = 0; i < left.length; i++) {
          transients[row + i] += rise * left[i];
        }
      }
      history.add(
          6.0 * row,
          power,
          FurnaceFixture.REST
              + FurnaceFixture.PAPER.gain() * power
              + transients[row]
              + 0.3 * random.nextGaussian());
    }
    return history.build();
  }
}
