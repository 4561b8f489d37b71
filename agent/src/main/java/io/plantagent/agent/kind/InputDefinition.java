package io.plantagent.agent.kind;

import io.plantagent.config.text.Message;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * A number that a unit takes.
 *
 * @param possible the values that the model can use
 * @param remedy what to tell someone who gave another
 * @param fallback what the unit does without it; null if a bad value holds the loop
 * @param required whether every file must give it
 * @param sparedBy an input that must read 0 for the fallback to serve; null if it always does
 */
public record InputDefinition(
    String name,
    String unit,
    DoublePredicate possible,
    Message remedy,
    @Nullable Message fallback,
    boolean required,
    @Nullable String sparedBy) {

  /** The unit of a moment in time, which a DateTime tag can supply. */
  public static final String EPOCH_SECONDS = "s since 1970";

  /** Required unless it has a fallback. */
  public InputDefinition(
      String name,
      String unit,
      DoublePredicate possible,
      Message remedy,
      @Nullable Message fallback) {
    this(name, unit, possible, remedy, fallback, fallback == null, null);
  }

  /** One that a file may leave out, but that is needed once it is given. */
  public static InputDefinition ifGiven(
      String name, String unit, DoublePredicate possible, Message remedy) {
    return new InputDefinition(name, unit, possible, remedy, null, false, null);
  }

  public static InputDefinition needed(
      String name, String unit, DoublePredicate possible, Message remedy) {
    return new InputDefinition(name, unit, possible, remedy, null);
  }

  public static InputDefinition optional(String name, String unit, Message fallback) {
    return new InputDefinition(name, unit, value -> true, Message.EMPTY, fallback);
  }

  /** This input, needed except while another reads 0. */
  public InputDefinition neededUnlessZero(String other) {
    return new InputDefinition(name, unit, possible, remedy, fallback, required, other);
  }

  /** Whether a bad value holds the loop of a plant in its usual state. */
  public boolean isNeeded() {
    return fallback == null || sparedBy != null;
  }
}
