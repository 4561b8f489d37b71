package io.plantagent.agent.kind;

import io.plantagent.config.problem.ProblemFile;
import io.plantagent.config.problem.SolverSettings;
import io.plantagent.config.yaml.Setting;
import java.util.Map;
import java.util.Optional;

/** A problem file bound to its unit. */
public record BoundProblemFile(Unit unit, Map<String, Double> inputs, SolverSettings solver) {

  /** Reads a problem file's top level, or throws all of its mistakes. */
  public static BoundProblemFile read(Setting root) {
    ProblemFile file = ProblemFile.read(root);
    Optional<Unit> unit = ProcessKinds.read(root.get("kind")).map(kind -> kind.read(file.model()));
    unit.ifPresent(
        u -> {
          if (!(u instanceof PlaceholderUnit)) {
            NameValidator.checkInputs(u, root.get("inputs"), file.inputs());
          }
          NameValidator.checkSolver(u, file.solver(), root);
        });
    root.mistakes().throwIfAny();
    return new BoundProblemFile(unit.orElseThrow(), file.inputs(), file.solver());
  }
}
