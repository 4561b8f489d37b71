package io.plantagent.agent.kind;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The last good table, as the journal keeps it.
 *
 * @param cells packed
 * @param warnings the subjects of the warnings that it had
 * @param earlier the packed table from before the latest series of edits, if those are summed
 * @param earlierUntil when that series ends, in seconds since 1970
 */
record AcceptedTable(
    String id, String cells, Set<String> warnings, @Nullable String earlier, long earlierUntil) {
  static PersistentValue<AcceptedTable> note(LoopMemory memory, String key) {
    return new PersistentValue<>(memory, "table." + key, AcceptedTable.class);
  }

  TableContent content() {
    return TableContent.unpack(cells);
  }

  Optional<String> earlierAt(Instant now) {
    return Optional.ofNullable(earlier).filter(any -> now.getEpochSecond() < earlierUntil);
  }
}
