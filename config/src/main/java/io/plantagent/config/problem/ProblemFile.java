package io.plantagent.config.problem;

import io.plantagent.config.yaml.Setting;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One problem to solve. Its kind reads the model and checks the names.
 *
 * @param source the file's top level, for reporting mistakes
 */
public record ProblemFile(
    Setting source, Setting model, SolverSettings solver, Map<String, Double> inputs) {

  public static ProblemFile read(Setting root) {
    if (root.get("loops").isPresent()) {
      root.get("loops")
          .complain(
              "This is a plant file. Use `plant-agent run`, or give a problem file with kind, model"
                  + " and inputs.");
      root.mistakes().throwIfAny();
    }
    root.allowOnly(
        Stream.concat(Stream.of("kind", "model", "inputs"), SolverSettings.KEYS.stream()).toList());
    Map<String, Double> inputs = new LinkedHashMap<>();
    root.get("inputs").entries().forEach((name, value) -> inputs.put(name, value.number()));
    return new ProblemFile(
        root, root.get("model").inlineOrFile(), SolverSettings.read(root), inputs);
  }
}
