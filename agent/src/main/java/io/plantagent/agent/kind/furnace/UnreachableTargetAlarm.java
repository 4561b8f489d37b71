package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The alarm for a target that the limits cannot reach. It outlasts a restart. */
final class UnreachableTargetAlarm {
  static final String NOTE = "outOfReach";

  record Saved(String reason) {}

  private final PersistentValue<Saved> persistentValue;
  private @Nullable String reason;

  /** Reads its note, so the journal must be up. */
  UnreachableTargetAlarm(LoopMemory memory) {
    persistentValue = new PersistentValue<>(memory, NOTE, Saved.class);
    reason = persistentValue.get().map(Saved::reason).orElse(null);
  }

  /** The reason's figures change at each decision, so only the first is stored. */
  void raise(String why) {
    if (reason == null) {
      persistentValue.set(new Saved(why));
    }
    reason = why;
  }

  void clear() {
    persistentValue.set(null);
    reason = null;
  }

  Optional<String> alarm() {
    return Optional.ofNullable(reason);
  }
}
