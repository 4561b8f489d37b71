package io.plantagent.agent.journal;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Copies every row that can still be read out of a damaged file. */
final class RowSalvage {
  private final TableAccess from;
  private final TableAccess to;
  private final boolean overwrites;

  /** {@code overwrites} says whether the damaged file is later than what {@code to} has. */
  RowSalvage(TableAccess from, TableAccess to, boolean overwrites) {
    this.from = from;
    this.to = to;
    this.overwrites = overwrites;
  }

  void copy(JournalTable table) throws SQLException {
    Set<Long> notes = new HashSet<>();
    boolean whole = true;
    long last = 0;
    while (last < Long.MAX_VALUE) {
      long start = last;
      Optional<List<JournalRow>> rows =
          read(table, start, TableAccess.BATCH).or(() -> read(table, start, 1));
      if (rows.isEmpty()) {
        whole = false;
        last = pastDamage(table, start);
      } else if (rows.get().isEmpty()) {
        break;
      } else {
        for (JournalRow row : rows.get()) {
          keep(row);
          if (table == JournalTable.LOOP_MEMORY) {
            notes.add(row.id());
          }
          last = Math.max(last + 1, row.id());
        }
        to.file().commit();
      }
    }
    if (table == JournalTable.LOOP_MEMORY && whole && overwrites) {
      forgetAllBut(notes);
    }
  }

  private void keep(JournalRow row) throws SQLException {
    if (overwrites || to.find(row.table(), row.id()).isEmpty()) {
      to.put(row);
    }
  }

  /** A note that a loop has forgotten since the backup must not come back. */
  private void forgetAllBut(Set<Long> notes) throws SQLException {
    for (JournalRow note : to.after(JournalTable.LOOP_MEMORY, 0, Integer.MAX_VALUE)) {
      if (!notes.contains(note.id())) {
        to.delete(note);
      }
    }
  }

  /** The first id from which reading works again, found by doubling and then halving. */
  private long pastDamage(JournalTable table, long from) {
    long bad = from;
    long good = from + 1;
    while (good < Long.MAX_VALUE && read(table, good, 1).isEmpty()) {
      bad = good;
      good += Math.min(good - from, Long.MAX_VALUE - good);
    }
    while (good - bad > 1) {
      long middle = bad + (good - bad) / 2;
      if (read(table, middle, 1).isEmpty()) {
        bad = middle;
      } else {
        good = middle;
      }
    }
    return good;
  }

  private Optional<List<JournalRow>> read(JournalTable table, long afterId, int most) {
    try {
      return Optional.of(from.after(table, afterId, most));
    } catch (SQLException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
