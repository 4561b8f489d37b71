package io.plantagent.agent.journal;

import java.sql.SQLException;
import java.util.function.UnaryOperator;

/** An open journal: its tables, and the tally that goes with every change to them. */
final class Ledger {
  /** Larger than an ordinary transaction. */
  private static final int BALLAST_BYTES = 128 << 10;

  final Tables tables;
  final RecentRows recent = new RecentRows();
  private Tally tally;
  private boolean changed;

  Ledger(H2File file) throws SQLException {
    this(new Tables(file), new Tables(file).tally());
  }

  Ledger(Tables tables, Tally tally) {
    this.tables = tables;
    this.tally = tally;
  }

  Tally tally() {
    return tally;
  }

  long nextDecisionId() {
    tally = tally.plus(0, 1, 0);
    return tally.lastDecision();
  }

  void catchUpWith(Tally other) {
    tally = tally.notBehind(other);
  }

  void put(Row row) throws SQLException {
    tally = tally.plus(0, 0, tables.put(row));
    recent.put(row);
    changed = true;
  }

  void delete(Row row) throws SQLException {
    tables.delete(row);
    recent.remove(row);
    tally = tally.plus(0, 0, -row.bytes());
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

  private void store(UnaryOperator<Row> dress) throws SQLException {
    tally = tally.plus(1, 0, 0);
    tables.put(dress.apply(tally.row()));
    tables.file().commit();
    tables.file().sync();
    recent.commit();
    changed = false;
  }
}
