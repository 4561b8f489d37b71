package io.plantagent.agent.kind;

import io.plantagent.agent.base.JarResources;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.Setting;
import java.util.List;
import java.util.Optional;

/** One kind of process. Each is found through {@link java.util.ServiceLoader}. */
public interface ProcessKind {

  /** The word after {@code kind:}. */
  String name();

  /**
   * Reads a model. If that finds mistakes, the unit serves only to check the rest of the file, and
   * is never asked to solve.
   */
  Unit read(Setting model);

  /** Reads a loop's model, for a kind where that differs from a problem file's. */
  default Unit readForLoop(Setting model) {
    return read(model);
  }

  /** For a model that a decision carries, which must read as it did when it was recorded. */
  default Unit readRecorded(Setting model) {
    return readForLoop(model);
  }

  /** The table that its loops follow through a {@link TableReloader}, if they do. */
  default Optional<TableDefinition> table() {
    return Optional.empty();
  }

  /** The names of the limits that bind an answer, which may come from the journal. */
  default List<Message> bindingLimits(Answer answer) {
    return SearchSetup.bindingNames(answer);
  }

  /** The default label of an input, an output or the objective, and what sort of value it has. */
  default Optional<SignalMeaning> meaningOf(String signal) {
    return Optional.empty();
  }

  /** A commented plant file to start from. */
  default String starter() {
    return JarResources.text("kind/" + name() + "/starter.yaml");
  }
}
