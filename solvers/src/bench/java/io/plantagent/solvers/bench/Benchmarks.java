package io.plantagent.solvers.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Runs the benchmarks named on the command line. docs/benchmarks.md describes them. */
public final class Benchmarks {
  private static final int RUNS = 30;
  private static final int LONG_RUNS = 1;
  private static final List<String> PAPERS = List.of("fly", "ctp", "fish", "lion", "cec", "whales");

  private Benchmarks() {}

  /** Takes names, with an optional number of runs after a colon: {@code fly:5 ctp}. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length > 0 && arguments[0].equals("jmh")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
      return;
    }
    for (String argument : arguments) {
      String[] parts = argument.split(":", 2);
      for (String name : parts[0].equals("papers") ? PAPERS : List.of(parts[0])) {
        run(name, parts.length > 1 ? Integer.parseInt(parts[1]) : RUNS);
      }
    }
  }

  private static void run(String name, int runs) throws IOException, InterruptedException {
    switch (name) {
      case "fly" -> FunctionTables.fly(runs);
      case "ctp" -> FrontTable.print(runs);
      case "fish" -> FunctionTables.fish(runs);
      case "lion" -> FunctionTables.lion(runs);
      case "cec" -> NichingTables.sideBySide(runs);
      case "whales" -> NichingTables.longRuns(Math.max(LONG_RUNS, runs / RUNS));
      case "cobalt" -> CobaltTables.speed();
      case "plants" -> CobaltTables.randomPlants(runs);
      default ->
          throw new IllegalArgumentException(
              "there is no benchmark "
                  + name
                  + ": use papers, cobalt, plants, jmh or one of "
                  + PAPERS);
    }
  }
}
