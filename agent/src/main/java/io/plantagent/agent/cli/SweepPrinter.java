package io.plantagent.agent.cli;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.base.ProductVersion;
import io.plantagent.agent.trial.Sweep;
import io.plantagent.config.text.TextFormat;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Tells of a sweep's progress, and prints its result. */
final class SweepPrinter {
  private final Path file;
  private final int count;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private int done;

  SweepPrinter(Path file, int count, PrintWriter out, PrintWriter err, boolean json) {
    this.file = file;
    this.count = count;
    this.out = out;
    this.err = err;
    this.json = json;
  }

  void progress(Sweep.SeedResult result) {
    err.println(
        "["
            + ++done
            + "/"
            + count
            + "] "
            + (result.passed() ? "passed" : "MISSED")
            + ": "
            + describe(result));
    err.flush();
  }

  /** The command that runs one seed again. */
  String command(long seed) {
    String path = file.toString();
    return "plant-agent trial "
        + (path.matches("[\\w./\\\\:-]+") ? path : "'" + path.replace("'", "'\\''") + "'")
        + " --sweep 1 --seed "
        + seed;
  }

  static String summary(List<Sweep.SeedResult> results) {
    return "%d of %d seeds passed, with %d setpoint writes to the simulated plant."
        .formatted(
            results.stream().filter(Sweep.SeedResult::passed).count(),
            results.size(),
            results.stream().mapToLong(Sweep.SeedResult::setpointWrites).sum());
  }

  void print(List<Sweep.SeedResult> results) {
    boolean passed = results.stream().allMatch(Sweep.SeedResult::passed);
    if (json) {
      out.println(
          Json.write(
              Json.object(
                  "passed",
                  passed,
                  "seeds",
                  results.stream()
                      .map(
                          one ->
                              Json.object(
                                  "seed",
                                  one.seed(),
                                  "passed",
                                  one.passed(),
                                  "day",
                                  one.day(),
                                  "loop",
                                  one.loop(),
                                  "misses",
                                  one.misses(),
                                  "setpointWrites",
                                  one.setpointWrites(),
                                  "command",
                                  command(one.seed())))
                      .toList(),
                  "version",
                  ProductVersion.CURRENT)));
      return;
    }
    out.println((passed ? "passed: " : "missed: ") + summary(results));
    results.stream()
        .filter(one -> !one.passed())
        .forEach(
            one -> {
              out.println("MISSED " + describe(one));
              one.misses().forEach(miss -> out.println("  " + TextFormat.oneLine(miss)));
              out.println(
                  "  To repeat it: "
                      + command(one.seed())
                      + " --report seed-"
                      + one.seed()
                      + ".html");
            });
  }

  private static String describe(Sweep.SeedResult result) {
    return "seed " + result.seed() + ", " + result.day() + " for loop " + result.loop();
  }
}
