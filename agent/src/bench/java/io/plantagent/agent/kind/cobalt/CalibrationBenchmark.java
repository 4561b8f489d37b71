package io.plantagent.agent.kind.cobalt;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * How often {@code calibrate}'s 95% intervals hold the simulator's constants, and how wide they
 * are.
 */
public final class CalibrationBenchmark {
  private CalibrationBenchmark() {}

  /** The argument is the number of months, 10 by default. */
  public static void main(String[] args) throws IOException {
    int months = args.length == 0 ? 10 : Integer.parseInt(args[0]);
    Path start =
        Files.writeString(Files.createTempFile("start", ".yaml"), SimulatedExports.WRONG_START);
    Path export = Files.createTempFile("export", ".csv");
    try {
      measure(months, true, start, export);
      measure(months, false, start, export);
    } finally {
      Files.delete(start);
      Files.delete(export);
    }
  }

  private static void measure(int months, boolean metered, Path start, Path export)
      throws IOException {
    Map<String, SummaryStatistics> held = new TreeMap<>();
    Map<String, SummaryStatistics> widths = new TreeMap<>();
    System.out.println(metered ? "With zinc meters" : "From the laboratory alone");
    for (int seed = 1; seed <= months; seed++) {
      var feed = seed % 2 == 0 ? ReferenceFeeds.rough(seed, 30) : ReferenceFeeds.stepping(seed, 30);
      Files.writeString(
          export, SimulatedExports.of(ReferencePlant.fed(feed).withSeed(seed), 30, 8, metered));
      JsonNode result = CommandRun.run("calibrate", start, export, "--json").json();
      System.out.printf(
          Locale.ROOT,
          "  %s: %s Held out: %.1f%% alone, %.1f%% corrected%n",
          result.get("status").asText(),
          result.get("reason").asText(),
          result.at("/heldOut/0/errorPercent").asDouble(),
          result.at("/heldOut/1/errorPercent").asDouble());
      for (JsonNode constant : result.get("constants")) {
        if (!constant.get("low").isNull()) {
          String name = constant.get("name").asText();
          double truth = SimulatedExports.TRUTH.getOrDefault(name, Double.NaN);
          double low = constant.get("low").asDouble();
          double high = constant.get("high").asDouble();
          held.computeIfAbsent(name, any -> new SummaryStatistics())
              .addValue(low <= truth && truth <= high ? 1 : 0);
          widths
              .computeIfAbsent(name, any -> new SummaryStatistics())
              .addValue(50 * (high - low) / truth);
        }
      }
    }
    widths.forEach(
        (name, width) ->
            System.out.printf(
                Locale.ROOT,
                "  %-17s within its interval in %.0f of %d, ±%.1f%%%n",
                name,
                held.getOrDefault(name, width).getSum(),
                width.getN(),
                width.getMean()));
  }
}
