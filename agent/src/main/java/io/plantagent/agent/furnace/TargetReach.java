package io.plantagent.agent.furnace;

import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.kind.Note;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The alarm for a target that the limits cannot reach. It outlasts a restart. */
final class TargetReach {
  static final String NOTE = "outOfReach";

  record Kept(String reason) {}

  private final Note<Kept> note;
  private @Nullable String reason;

  /** Reads its note, so the journal must be up. */
  TargetReach(Memory memory) {
    note = new Note<>(memory, NOTE, Kept.class);
    reason = note.get().map(Kept::reason).orElse(null);
  }

  /** The reason's figures change at each decision, so only the first is stored. */
  void raise(String why) {
    if (reason == null) {
      note.set(new Kept(why));
    }
    reason = why;
  }

  void clear() {
    note.set(null);
    reason = null;
  }

  Optional<String> alarm() {
    return Optional.ofNullable(reason);
  }
}
