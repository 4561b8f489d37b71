package io.plantagent.agent.journal;

import io.plantagent.agent.record.LoopEvent;
import io.plantagent.config.plant.JournalSettings;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** Deletes what is too old or too much. Open decisions, modes in force and memory all stay. */
final class JournalPruner {
  /**
   * These always stay, and ages count back from the first of them, so that a clock that leaps years
   * ahead does not empty the journal.
   */
  static final int LATEST = 100;

  /** As a CASE, which keeps the planner off the index of open decisions. */
  private static final String MAY_GO = "CASE WHEN is_open THEN FALSE ELSE id < ? END";

  /** H2 can misread its own undo log once a large transaction has made it spill to the file. */
  private static final long MOST_BYTES_A_STEP = 512 << 10;

  private JournalPruner() {}

  /** The rows get half of the limit, and H2's dead space the rest. */
  static long mostContentBytes(JournalSettings settings) {
    return settings.maxBytes() / 2;
  }

  /** Deletes one batch, and says whether there was any. */
  static boolean step(OpenJournal journal, JournalSettings settings, Instant now)
      throws SQLException {
    return stepByDecisions(journal, settings, now) || deleteOldestIntervals(journal, settings);
  }

  /** Intervals go on coming while no loop decides, so they alone can fill the journal. */
  private static boolean deleteOldestIntervals(OpenJournal journal, JournalSettings settings)
      throws SQLException {
    long before = journal.counters().contentBytes();
    if (before > mostContentBytes(settings)) {
      deleteSome(
          journal,
          journal.tables.select(
              JournalTable.LOOP_EVENT,
              "WHERE type_name = ? ORDER BY type_name, loop_name, id FETCH FIRST ? ROWS ONLY",
              LoopEvent.Type.INTERVAL.toString(),
              TableAccess.BATCH));
    }
    return journal.counters().contentBytes() < before;
  }

  private static boolean stepByDecisions(OpenJournal journal, JournalSettings settings, Instant now)
      throws SQLException {
    TableAccess tables = journal.tables;
    List<JournalRow> first =
        tables.select(
            JournalTable.DECISION,
            "ORDER BY id DESC OFFSET ? ROWS FETCH FIRST ROW ONLY",
            LATEST - 1);
    if (first.isEmpty()) {
      return false;
    }
    long keptFrom = first.get(0).id();
    long latest = Math.min(now.toEpochMilli(), first.get(0).number("made_at"));
    long cutoff = latest - settings.retention().toMillis();
    long before = journal.counters().contentBytes();
    deleteDecisions(journal, olderThan(tables, cutoff, keptFrom));
    if (journal.counters().contentBytes() == before && before > mostContentBytes(settings)) {
      deleteDecisions(journal, oldest(tables, keptFrom));
    }
    for (JournalRow change :
        tables.select(
            JournalTable.MODE_CHANGE,
            "WHERE changed_at < ? AND id NOT IN ("
                + ModeChangeRows.IN_FORCE
                + ") FETCH FIRST ? ROWS ONLY",
            cutoff,
            TableAccess.BATCH)) {
      journal.delete(change);
    }
    deleteBefore(journal, JournalTable.PLANT_EDIT, "changed_at", cutoff);
    deleteBefore(
        journal,
        JournalTable.LOOP_EVENT,
        "happened_at",
        eventCutoff(journal, settings, cutoff, latest));
    return journal.counters().contentBytes() < before;
  }

  /**
   * In a journal that is too large, events go with the decisions of their time. A time after {@code
   * latest} is from a clock that was ahead, and says nothing.
   */
  private static long eventCutoff(
      OpenJournal journal, JournalSettings settings, long byAge, long latest) throws SQLException {
    return journal.counters().contentBytes() <= mostContentBytes(settings)
        ? byAge
        : journal
            .tables
            .select(
                JournalTable.DECISION,
                "WHERE " + MAY_GO + " ORDER BY id FETCH FIRST ROW ONLY",
                Long.MAX_VALUE)
            .stream()
            .mapToLong(oldest -> oldest.number("made_at"))
            .filter(time -> time <= latest)
            .reduce(byAge, Math::max);
  }

  private static void deleteBefore(
      OpenJournal journal, JournalTable table, String column, long cutoff) throws SQLException {
    deleteSome(
        journal,
        journal.tables.select(
            table, "WHERE " + column + " < ? FETCH FIRST ? ROWS ONLY", cutoff, TableAccess.BATCH));
  }

  private static void deleteSome(OpenJournal journal, List<JournalRow> rows) throws SQLException {
    long before = journal.counters().contentBytes();
    for (JournalRow row : rows) {
      if (before - journal.counters().contentBytes() < MOST_BYTES_A_STEP) {
        journal.delete(row);
      }
    }
  }

  private static List<JournalRow> olderThan(TableAccess tables, long cutoff, long keptFrom)
      throws SQLException {
    for (long span : new DecisionIndexSearch(tables.file()).all()) {
      List<JournalRow> rows =
          tables.select(
              JournalTable.DECISION,
              "WHERE span = ? AND made_at < ? AND " + MAY_GO + " FETCH FIRST ? ROWS ONLY",
              span,
              cutoff,
              keptFrom,
              TableAccess.BATCH);
      if (!rows.isEmpty()) {
        return rows;
      }
    }
    return List.of();
  }

  private static List<JournalRow> oldest(TableAccess tables, long keptFrom) throws SQLException {
    return tables.select(
        JournalTable.DECISION,
        "WHERE " + MAY_GO + " ORDER BY id FETCH FIRST ? ROWS ONLY",
        keptFrom,
        TableAccess.BATCH);
  }

  private static void deleteDecisions(OpenJournal journal, List<JournalRow> decisions)
      throws SQLException {
    deleteSome(journal, decisions);
    for (long basis : decisions.stream().map(row -> row.number("basis")).distinct().toList()) {
      for (JournalRow unused :
          journal.tables.select(
              JournalTable.BASIS,
              "WHERE id = ? AND NOT EXISTS (SELECT 1 FROM decision WHERE basis = ?)",
              basis,
              basis)) {
        journal.delete(unused);
      }
    }
  }
}
