package io.plantagent.agent.kind;

import io.plantagent.config.plant.LoopSettings;
import io.plantagent.solvers.algorithms.Catalogue;
import io.plantagent.solvers.search.Parameter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What a plant file or a problem file may set for a unit. */
public interface SettingsRules {
  SettingsRules DEFAULT = new SettingsRules() {};

  /** The named algorithms that suit the unit, beside {@code auto}. */
  default List<String> solvers() {
    return Catalogue.names(1);
  }

  /** What a file may set for one of those. */
  default List<Parameter> parameters(String solver) {
    return Catalogue.named(solver).parameters();
  }

  /**
   * The unit's {@code inputs} as one loop uses them: its outputs may make an optional input needed.
   */
  default List<InputDefinition> inputsOf(LoopSettings loop, List<InputDefinition> inputs) {
    return inputs;
  }

  /**
   * For an input that a laboratory reports in a rhythm, the plant time after which it is missed.
   */
  default Optional<Duration> labTimeout(String input) {
    return Optional.empty();
  }

  /**
   * Whether people can enter this input, which the loop's file leaves out. Only its tracker sees
   * the entries.
   */
  default boolean takesEntriesUnmapped(LoopSettings loop, String input) {
    return false;
  }

  /** More words, after a space, for someone who has left a needed input out. */
  default String whereUsed(String input) {
    return "";
  }

  /** Reports what this kind cannot accept in a loop's settings. */
  default void check(LoopSettings loop) {}
}
