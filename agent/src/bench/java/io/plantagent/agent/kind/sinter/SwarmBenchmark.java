package io.plantagent.agent.kind.sinter;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The swarms' gaps at the two ends of the front, over 30 seeds. */
public final class SwarmBenchmark {
  private static final int SEEDS = 30;

  private SwarmBenchmark() {}

  public static void main(String[] args) {
    System.out.println(
        "| Case | Solver | Feasible | Cost gap %, median | worst | TFe gap %, median | worst |");
    for (String solver : args.length > 0 ? List.of(args) : List.of("rd-cmopso", "cmopso")) {
      for (String name : List.of("paper", "yard")) {
        Path path = Path.of(System.getProperty("shared.dir"), "cases", "sinter", name + ".yaml");
        BoundProblemFile file = BoundProblemFile.read(YamlFile.read(path, new Mistakes()));
        List<Map<?, ?>> gaps = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
          Question question =
              Question.of(
                  file.inputs(),
                  file.solver().withName(solver).withSeed(seed),
                  SolveControl.starting(null, Clocks.SYSTEM, () -> false));
          Answer answer = file.unit().solve(question);
          if (answer.details().get("gapPercent") instanceof Map<?, ?> gap
              && file.unit().objection(question, answer).isEmpty()) {
            gaps.add(gap);
          }
        }
        System.out.printf(
            "| %s | %s | %d of %d | %s | %s |%n",
            name, solver, gaps.size(), SEEDS, spread(gaps, "cost"), spread(gaps, "tfe"));
      }
    }
  }

  private static String spread(List<Map<?, ?>> gaps, String end) {
    double[] sorted = gaps.stream().mapToDouble(gap -> Answer.number(gap, end)).sorted().toArray();
    return sorted.length == 0
        ? "- | -"
        : "%.3f | %.3f".formatted(sorted[sorted.length / 2], sorted[sorted.length - 1]);
  }
}
