package io.plantagent.agent.kind.furnace;

import io.plantagent.agent.kind.LoopMemory;
import io.plantagent.agent.kind.PersistentValue;
import io.plantagent.config.text.Message;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The alarm for a target that the limits cannot reach. It outlasts a restart. */
final class UnreachableTargetAlarm {
  static final String NOTE = "outOfReach";

  record Saved(Message reason) {}

  private final PersistentValue<Saved> note;
  private @Nullable Message reason;

  /** Reads its note, so the journal must be up. */
  UnreachableTargetAlarm(LoopMemory memory) {
    note = new PersistentValue<>(memory, NOTE, Saved.class);
    reason = note.get().map(Saved::reason).orElse(null);
  }

  /** The reason's figures change at each decision, so only the first is stored. */
  void raise(Message why) {
    if (reason == null) {
      note.set(new Saved(why));
    }
    reason = why;
  }

  void clear() {
    note.set(null);
    reason = null;
  }

  Optional<Message> alarm() {
    return Optional.ofNullable(reason);
  }
}
