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
 * @param occasional whether it has a value only now and then, so that no entry is ever due
 */
public record InputDefinition(
    String name,
    String unit,
    DoublePredicate possible,
    Message remedy,
    @Nullable Message fallback,
    boolean required,
    @Nullable String sparedBy,
    boolean occasional) {

  /** The unit of a moment in time, which a DateTime tag can supply. */
  public static final String EPOCH_SECONDS = "s since 1970";

  /** Required unless it has a fallback. */
  public InputDefinition(
      String name,
      String unit,
      DoublePredicate possible,
      Message remedy,
      @Nullable Message fallback) {
    this(name, unit, possible, remedy, fallback, fallback == null, null, false);
  }

  /** One that a file may leave out, but that is needed once it is given. */
  public static InputDefinition ifGiven(
      String name, String unit, DoublePredicate possible, Message remedy) {
    return new InputDefinition(name, unit, possible, remedy, null, false, null, false);
  }

  public static InputDefinition needed(
      String name, String unit, DoublePredicate possible, Message remedy) {
    return new InputDefinition(name, unit, possible, remedy, null);
  }

  public static InputDefinition optional(String name, String unit, Message fallback) {
    return new InputDefinition(name, unit, value -> true, Message.EMPTY, fallback);
  }

  public static InputDefinition occasional(String name, String unit, Message fallback) {
    return new InputDefinition(
        name, unit, value -> true, Message.EMPTY, fallback, false, null, true);
  }

  /** This input, which can take only some values. */
  public InputDefinition limitedTo(DoublePredicate values, Message otherwise) {
    return new InputDefinition(
        name, unit, values, otherwise, fallback, required, sparedBy, occasional);
  }

  /** This input, needed except while another reads 0. */
  public InputDefinition neededUnlessZero(String other) {
    return new InputDefinition(name, unit, possible, remedy, fallback, required, other, occasional);
  }

  /** Whether a bad value holds the loop of a plant in its usual state. */
  public boolean isNeeded() {
    return fallback == null || sparedBy != null;
  }

  /** This input as people enter it, who may give only those values that {@code test} passes too. */
  public InputDefinition narrowed(DoublePredicate test, Message otherRemedy) {
    return new InputDefinition(
        name, unit, possible.and(test), otherRemedy, fallback, required, sparedBy, occasional);
  }
}
