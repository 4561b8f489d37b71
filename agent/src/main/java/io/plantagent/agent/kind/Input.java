package io.plantagent.agent.kind;

import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * A number that a unit takes.
 *
 * @param possible the values that the model can use
 * @param remedy what to tell someone who gave another
 * @param fallback what the unit does without it; null if it is needed
 */
public record Input(
    String name, String unit, DoublePredicate possible, String remedy, @Nullable String fallback) {

  /** The unit of a moment in time, which a DateTime tag can supply. */
  public static final String EPOCH_SECONDS = "s since 1970";

  public static Input needed(String name, String unit, DoublePredicate possible, String remedy) {
    return new Input(name, unit, possible, remedy, null);
  }

  public static Input optional(String name, String unit, String fallback) {
    return new Input(name, unit, value -> true, "", fallback);
  }

  public boolean isNeeded() {
    return fallback == null;
  }
}
