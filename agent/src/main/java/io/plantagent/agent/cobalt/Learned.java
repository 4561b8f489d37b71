package io.plantagent.agent.cobalt;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.kind.Memory;
import io.plantagent.solvers.cobalt.dynamic.Rivals;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a loop keeps across a restart.
 *
 * @param kinetics the model that all of it is relative to
 * @param epochMillis when it was kept, by the wall clock
 * @param inlet the last inlet result that is in the belief
 */
record Learned(String kinetics, long epochMillis, Rivals.Saved observers, double inlet) {
  private static final Logger LOG = LoggerFactory.getLogger(Learned.class);
  private static final String NOTE = "feedback";

  /** Empty if nothing was kept, or if it was learned of another model. */
  static Optional<Learned> recall(Memory memory, TrainSettings train) {
    try {
      return Optional.ofNullable(memory.recall(NOTE).get(NOTE))
          .map(text -> Json.read(text, Learned.class))
          .filter(learned -> kineticsOf(train).equals(learned.kinetics));
    } catch (UncheckedIOException e) {
      LOG.warn("What the loop had learned cannot be read, so it starts afresh: {}", e.getMessage());
      return Optional.empty();
    }
  }

  static void erase(Memory memory) {
    memory.forget(NOTE);
  }

  void keep(Memory memory) {
    memory.keep(NOTE, Json.write(this));
  }

  /** Ranges and utilisations may change without making what was learned wrong. */
  static String kineticsOf(TrainSettings train) {
    return Json.write(
        List.of(
            train.reactors().stream().map(tank -> List.of(tank.volume(), tank.rate())).toList(),
            train.orpSensitivity(),
            train.activationEnergy(),
            train.mixing()));
  }
}
