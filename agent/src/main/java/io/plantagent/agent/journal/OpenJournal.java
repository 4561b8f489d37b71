package io.plantagent.agent.journal;

import java.sql.SQLException;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** An open journal: its tables, and the counters that go with every change to them. */
final class OpenJournal {
  /** Larger than an ordinary transaction. */
  private static final int BALLAST_BYTES = 128 << 10;

  final TableAccess tables;
  final RecentRowCache recent = new RecentRowCache();
  private JournalCounters counters;
  private boolean changed;

  OpenJournal(H2File file) throws SQLException {
    this(new TableAccess(file), new TableAccess(file).counters());
  }

  OpenJournal(TableAccess tables, JournalCounters counters) {
    this.tables = tables;
    this.counters = counters;
  }

  JournalCounters counters() {
    return counters;
  }

  long nextDecisionId() {
    counters = counters.plus(0, 1, 0);
    return counters.lastDecision();
  }

  void catchUpWith(JournalCounters other) {
    counters = counters.notBehind(other);
  }

  void put(JournalRow row) throws SQLException {
    counters = counters.plus(0, 0, tables.put(row));
    recent.put(row);
    changed = true;
  }

  /** Its wording goes with it. */
  void delete(JournalRow row) throws SQLException {
    Optional<JournalRow> wording = StoredWording.find(tables, row);
    if (wording.isPresent()) {
      delete(wording.get());
    }
    tables.delete(row);
    recent.remove(row);
    counters = counters.plus(0, 0, -row.bytes());
    changed = true;
  }

  /** Puts the changes on disk, and says whether there were any. */
  boolean commit() throws SQLException {
    if (!changed) {
      return false;
    }
    store(UnaryOperator.identity());
    return true;
  }

  /** Fails unless there is room to go on: on a full disk, the file still opens. */
  void commitWithBallast() throws SQLException {
    store(row -> row.with("ballast", "-".repeat(BALLAST_BYTES)));
    store(UnaryOperator.identity());
  }

  private void store(UnaryOperator<JournalRow> dress) throws SQLException {
    counters = counters.plus(1, 0, 0);
    tables.put(dress.apply(counters.row()));
    tables.file().commit();
    tables.file().sync();
    recent.commit();
    changed = false;
  }
}
