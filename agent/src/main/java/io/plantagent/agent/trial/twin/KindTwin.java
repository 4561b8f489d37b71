package io.plantagent.agent.trial.twin;

import io.plantagent.config.scenario.Plants;
import io.plantagent.simulator.plant.PlantDesign;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the twin of one loop of a kind. */
interface KindTwin {
  /** Null for a kind that the simulator has no physics for. */
  static @Nullable KindTwin of(TwinLoop loop) {
    return switch (loop.unit.kind()) {
      case "cobalt" -> new CobaltTwin(loop);
      case "sinter" -> new SinterTwin(loop);
      case "furnace" -> new FurnaceTwin(loop);
      case "caster" -> new CasterTwin(loop);
      case "formula" -> new FormulaTwin(loop);
      default -> null;
    };
  }

  /**
   * Empty after recording what the files lack. {@code chosen} is what the scenario says of the
   * bundled plants.
   */
  Optional<PlantDesign> design(Plants chosen);

  /** For a laboratory's result, the signal that shows when its sample was taken. */
  default Optional<String> sampledAt(String input) {
    return Optional.empty();
  }

  /**
   * The key value and the cost, as a scenario's {@code measures} would give them. It follows {@link
   * #design}.
   */
  Map<String, Map<String, Object>> measures();
}
