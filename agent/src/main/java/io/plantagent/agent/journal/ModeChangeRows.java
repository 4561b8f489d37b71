package io.plantagent.agent.journal;

import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Mode changes to and from their table. */
final class ModeChangeRows {
  /** A query for the id of each loop's latest change. */
  static final String IN_FORCE = "SELECT MAX(id) FROM mode_change GROUP BY loop_name";

  private ModeChangeRows() {}

  static long add(OpenJournal journal, ModeChange change) throws SQLException {
    long id = journal.tables.lastId(JournalTable.MODE_CHANGE) + 1;
    journal.put(row(change).with("id", id));
    journal.put(
        StoredWording.rowOf(JournalTable.MODE_CHANGE, List.of(change.reason())).with("id", id));
    return id;
  }

  /** A loop's changes, newest first, led by a lowering that only the witness has. */
  static List<ModeChange> latest(
      TableAccess tables, JournalStateFile stateFile, String loop, int most) throws SQLException {
    List<ModeChange> stored = stored(tables, loop, most);
    return Stream.concat(unstored(stateFile, loop, stored).stream(), stored.stream())
        .limit(most)
        .toList();
  }

  static List<ModeChange> inForce(TableAccess tables) throws SQLException {
    return select(tables, "WHERE id IN (" + IN_FORCE + ")");
  }

  /** Stores each lowering that only the witness has, and tells it of modes that it lacks. */
  static void reconcile(OpenJournal journal, JournalStateFile stateFile)
      throws SQLException, IOException {
    for (String loop : stateFile.modes().keySet()) {
      Optional<ModeChange> lower = unstored(stateFile, loop, stored(journal.tables, loop, 1));
      if (lower.isPresent()) {
        add(journal, lower.get());
      }
    }
    for (ModeChange change : inForce(journal.tables)) {
      ModeChange witnessed = stateFile.modes().get(change.loop());
      if (witnessed == null || witnessed.mode() != change.mode()) {
        stateFile.record(change);
      }
    }
  }

  static JournalRow row(ModeChange change) {
    return JournalRow.of(
        JournalTable.MODE_CHANGE,
        "changed_at",
        change.by().when().toEpochMilli(),
        "changed_by",
        change.by().who(),
        "loop_name",
        change.loop(),
        "mode_name",
        change.mode().toString(),
        "file_mode",
        change.fileMode().toString(),
        "dropped",
        change.dropped(),
        "reason",
        change.reason().toString());
  }

  static ModeChange change(JournalRow row, StoredWording wording) {
    return new ModeChange(
        row.text("loop_name"),
        row.word(Mode.class, "mode_name"),
        row.word(Mode.class, "file_mode"),
        row.flag("dropped"),
        wording.message(row.text("reason")),
        new Signature(row.text("changed_by"), row.time("changed_at")));
  }

  private static List<ModeChange> stored(TableAccess tables, String loop, int most)
      throws SQLException {
    return select(
        tables, "WHERE loop_name = ? ORDER BY id DESC FETCH FIRST ? ROWS ONLY", loop, most);
  }

  private static List<ModeChange> select(TableAccess tables, String rest, Object... values)
      throws SQLException {
    List<ModeChange> changes = new ArrayList<>();
    for (JournalRow row : tables.select(JournalTable.MODE_CHANGE, rest, values)) {
      changes.add(change(row, StoredWording.of(StoredWording.find(tables, row).orElse(null))));
    }
    return changes;
  }

  /** A raise that never reached the table was never acknowledged, and does not count. */
  private static Optional<ModeChange> unstored(
      JournalStateFile stateFile, String loop, List<ModeChange> stored) {
    return Optional.ofNullable(stateFile.modes().get(loop))
        .filter(
            seen ->
                stored.stream()
                    .findFirst()
                    .map(last -> last.fileMode() == seen.fileMode() ? last.mode() : seen.fileMode())
                    .orElse(seen.fileMode())
                    .isAbove(seen.mode()));
  }
}
