package io.plantagent.agent.journal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows that were committed last. If another program overwrites the file, no other copy of them
 * is left: H2's cache keeps what is read often, not what is new.
 */
final class RecentRowCache {
  /** About 170 decisions of a cobalt loop. */
  private static final long MOST_BYTES = 512 << 10;

  private record Key(JournalTable table, long id) {}

  private final Map<Key, JournalRow> rows = new LinkedHashMap<>();
  private final List<JournalRow> uncommitted = new ArrayList<>();
  private long bytes;

  void put(JournalRow row) {
    uncommitted.add(row);
  }

  void remove(JournalRow row) {
    JournalRow old = rows.remove(new Key(row.table(), row.id()));
    bytes -= old == null ? 0 : old.bytes();
  }

  void commit() {
    for (JournalRow row : uncommitted) {
      remove(row);
      rows.put(new Key(row.table(), row.id()), row);
      bytes += row.bytes();
    }
    uncommitted.clear();
    while (bytes > MOST_BYTES) {
      remove(rows.values().iterator().next());
    }
  }

  List<JournalRow> all() {
    return List.copyOf(rows.values());
  }
}
