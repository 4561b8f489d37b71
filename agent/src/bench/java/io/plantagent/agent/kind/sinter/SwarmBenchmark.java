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
import java.util.function.ToDoubleFunction;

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
        List<BlendDetails.GapPercent> gaps = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
          Question question =
              Question.of(
                  file.inputs(),
                  file.solver().withName(solver).withSeed(seed),
                  SolveControl.starting(null, Clocks.SYSTEM, () -> false));
          Answer answer = file.unit().solve(question);
          BlendDetails.GapPercent gap = BlendDetails.of(answer).gapPercent();
          if (gap != null && file.unit().objection(question, answer).isEmpty()) {
            gaps.add(gap);
          }
        }
        System.out.printf(
            "| %s | %s | %d of %d | %s | %s |%n",
            name,
            solver,
            gaps.size(),
            SEEDS,
            spread(gaps, BlendDetails.GapPercent::cost),
            spread(gaps, BlendDetails.GapPercent::tfe));
      }
    }
  }

  private static String spread(
      List<BlendDetails.GapPercent> gaps, ToDoubleFunction<BlendDetails.GapPercent> end) {
    double[] sorted = gaps.stream().mapToDouble(end).sorted().toArray();
    return sorted.length == 0
        ? "- | -"
        : "%.3f | %.3f".formatted(sorted[sorted.length / 2], sorted[sorted.length - 1]);
  }
}
