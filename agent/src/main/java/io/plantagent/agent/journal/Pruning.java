package io.plantagent.agent.journal;

import io.plantagent.config.plant.JournalSettings;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** Deletes what is too old or too much. Open decisions, modes in force and memory all stay. */
final class Pruning {
  /**
   * These always stay, and ages count back from the first of them, so that a clock that leaps years
   * ahead does not empty the journal.
   */
  static final int LATEST = 100;

  /** As a CASE, which keeps the planner off the index of open decisions. */
  private static final String MAY_GO = "CASE WHEN is_open THEN FALSE ELSE id < ? END";

  private Pruning() {}

  /** The rows get half of the limit, and H2's dead space the rest. */
  static long mostContentBytes(JournalSettings settings) {
    return settings.maxBytes() / 2;
  }

  /** Deletes one batch, and says whether there was any. */
  static boolean step(Ledger ledger, JournalSettings settings, Instant now) throws SQLException {
    Tables tables = ledger.tables;
    List<Row> first =
        tables.select(
            Table.DECISION, "ORDER BY id DESC OFFSET ? ROWS FETCH FIRST ROW ONLY", LATEST - 1);
    if (first.isEmpty()) {
      return false;
    }
    long keptFrom = first.get(0).id();
    long cutoff =
        Math.min(now.toEpochMilli(), first.get(0).number("made_at"))
            - settings.retention().toMillis();
    long before = ledger.tally().contentBytes();
    deleteDecisions(ledger, olderThan(tables, cutoff, keptFrom));
    if (ledger.tally().contentBytes() == before && before > mostContentBytes(settings)) {
      deleteDecisions(ledger, oldest(tables, keptFrom));
    }
    for (Row change :
        tables.select(
            Table.MODE_CHANGE,
            "WHERE changed_at < ? AND id NOT IN ("
                + ModeRows.IN_FORCE
                + ") FETCH FIRST ? ROWS ONLY",
            cutoff,
            Tables.BATCH)) {
      ledger.delete(change);
    }
    for (Row edit :
        tables.select(
            Table.PLANT_EDIT,
            "WHERE changed_at < ? FETCH FIRST ? ROWS ONLY",
            cutoff,
            Tables.BATCH)) {
      ledger.delete(edit);
    }
    return ledger.tally().contentBytes() < before;
  }

  private static List<Row> olderThan(Tables tables, long cutoff, long keptFrom)
      throws SQLException {
    for (long span : new Spans(tables.file()).all()) {
      List<Row> rows =
          tables.select(
              Table.DECISION,
              "WHERE span = ? AND made_at < ? AND " + MAY_GO + " FETCH FIRST ? ROWS ONLY",
              span,
              cutoff,
              keptFrom,
              Tables.BATCH);
      if (!rows.isEmpty()) {
        return rows;
      }
    }
    return List.of();
  }

  private static List<Row> oldest(Tables tables, long keptFrom) throws SQLException {
    return tables.select(
        Table.DECISION,
        "WHERE " + MAY_GO + " ORDER BY id FETCH FIRST ? ROWS ONLY",
        keptFrom,
        Tables.BATCH);
  }

  private static void deleteDecisions(Ledger ledger, List<Row> decisions) throws SQLException {
    for (Row decision : decisions) {
      ledger.delete(decision);
    }
    for (long basis : decisions.stream().map(row -> row.number("basis")).distinct().toList()) {
      for (Row unused :
          ledger.tables.select(
              Table.BASIS,
              "WHERE id = ? AND NOT EXISTS (SELECT 1 FROM decision WHERE basis = ?)",
              basis,
              basis)) {
        ledger.delete(unused);
      }
    }
  }
}
