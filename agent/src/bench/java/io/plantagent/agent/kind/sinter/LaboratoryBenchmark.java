package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kit.Examples;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.trial.Result;
import io.plantagent.agent.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The month of sinter-month.yaml over several seeds, with feedback and without. To save time, both
 * loops decide every hour and at each result, draw only the front's ends, and are stepped once a
 * plant minute. The arguments are the first and the last seed.
 */
public final class LaboratoryBenchmark {
  private LaboratoryBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("sinter-month");
    Examples.copyTo(folder);
    edit(folder, "sinter-month.yaml", "duration:", "timeScale: 600\nduration:");
    edit(folder, "sinter-model.yaml", "horizon:", "frontPoints: 2\nhorizon:");
    edit(folder, "sinter-plant.yaml", "every 10m", "every 1h");
    edit(
        folder,
        "sinter-feedback-plant.yaml",
        "every 10m",
        "every 1h",
        "horizon:",
        "frontPoints: 2\n      horizon:");
    Trial trial = Trial.read(folder.resolve("sinter-month.yaml"));
    long last = args.length > 1 ? Long.parseLong(args[1]) : 10;
    for (long seed = args.length > 0 ? Long.parseLong(args[0]) : 1; seed <= last; seed++) {
      DoubleSummaryStatistics margins = new DoubleSummaryStatistics();
      Result result =
          trial
              .withSeed(seed)
              .run(
                  share -> {},
                  journal -> journal.get().forEach(decision -> addMarginCost(decision, margins)));
      System.out.printf(
          "seed %d: deviation %+.1f%%, margins cost %.2f.",
          seed, 100 * result.measure("deviation").change(), margins.getAverage());
      result
          .measures()
          .forEach(
              score ->
                  System.out.printf(
                      " %s %.4f (%.4f)", score.name(), score.agent(), score.baseline()));
      System.out.printf("%n  %s%n  missed: %s%n", result.loops(), result.missed());
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private static void addMarginCost(Decision decision, DoubleSummaryStatistics costs) {
    Answer answer = decision.result();
    if (answer != null && answer.status().isAnswer()) {
      Optional.ofNullable(BlendDetails.of(answer).margins())
          .ifPresent(margins -> costs.accept(margins.cost()));
    }
  }

  private static void edit(Path folder, String name, String... oldAndNew) throws IOException {
    Files.writeString(folder.resolve(name), Examples.edit(Examples.text(name), oldAndNew));
  }
}
