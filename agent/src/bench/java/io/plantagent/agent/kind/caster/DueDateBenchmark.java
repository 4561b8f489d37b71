package io.plantagent.agent.kind.caster;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.kind.Answer;
import io.plantagent.agent.kind.BoundProblemFile;
import io.plantagent.agent.kind.Question;
import io.plantagent.agent.kind.SolveControl;
import io.plantagent.agent.kind.Unit;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Mistakes;
import io.plantagent.config.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Solves the cases with due dates on five seeds. The argument is the number of evaluations. */
public final class DueDateBenchmark {
  private DueDateBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path cases = Path.of(System.getProperty("shared.dir"), "wanted", "due");
    long budget = args.length > 0 ? Long.parseLong(args[0]) : 500_000;
    List<String> lines = Files.readAllLines(cases.resolve("expected.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Unit unit =
          BoundProblemFile.read(YamlFile.read(cases.resolve(cells[0] + ".yaml"), new Mistakes()))
              .unit();
      for (int seed = 1; seed <= 5; seed++) {
        Duration before = cpu();
        Answer answer =
            unit.solve(
                Question.of(
                    Map.of(),
                    new SolverSettings("auto", seed, null, budget, Map.of()),
                    SolveControl.starting(null, Clocks.SYSTEM, () -> false)));
        System.out.printf(
            "%s seed %d: %s (optimum %s, bound %s, %s), %d ms of CPU%n",
            cells[0],
            seed,
            answer.objective(),
            cells[1],
            answer.bound(),
            answer.status(),
            cpu().minus(before).toMillis());
      }
    }
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
