package io.plantagent.agent.kind.furnace;

import com.fasterxml.jackson.databind.JsonNode;
import io.plantagent.agent.kit.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each worked case's worst error over the seeds. The arguments are the first seed and the last. */
public final class CasesBenchmark {
  static final Path CASES = Path.of(System.getProperty("shared.dir"), "cases", "furnace");

  private CasesBenchmark() {}

  public static void main(String[] args) throws IOException {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    int last = args.length > 1 ? Integer.parseInt(args[1]) : 30;
    System.out.println("| Case | Solver | Worst error over the expected | Evaluations |");
    for (Map.Entry<String, Double> expected : expectedErrors().entrySet()) {
      for (String solver : List.of("auto", "lealo")) {
        double worst = 0;
        long evaluations = 0;
        for (int seed = first; seed <= last; seed++) {
          JsonNode answer =
              CommandRun.run(
                      "solve",
                      CASES.resolve(expected.getKey() + ".yaml"),
                      "--json",
                      "--solver",
                      solver,
                      "--seed",
                      seed)
                  .json();
          worst = Math.max(worst, answer.get("objective").asDouble(Double.NaN));
          evaluations = answer.get("evaluations").asLong();
        }
        System.out.printf(
            "| %s | %s | %+.4f%% | %d |%n",
            expected.getKey(), solver, 100 * (worst / expected.getValue() - 1), evaluations);
      }
    }
  }

  /** Of the cases that have an answer. */
  static Map<String, Double> expectedErrors() throws IOException {
    Map<String, Double> errors = new LinkedHashMap<>();
    Files.readAllLines(CASES.resolve("expected.csv")).stream()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells[1].equals("feasible"))
        .forEach(cells -> errors.put(cells[0], Double.parseDouble(cells[2])));
    return errors;
  }
}
