package io.plantagent.agent.journal;

import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.plant.Mode;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Mode changes to and from their table. */
final class ModeRows {
  /** A query for the id of each loop's latest change. */
  static final String IN_FORCE = "SELECT MAX(id) FROM mode_change GROUP BY loop_name";

  private ModeRows() {}

  static long add(Ledger ledger, ModeChange change) throws SQLException {
    long id = ledger.tables.lastId(Table.MODE_CHANGE) + 1;
    ledger.put(row(change).with("id", id));
    return id;
  }

  /** A loop's changes, newest first, led by a lowering that only the witness has. */
  static List<ModeChange> latest(Tables tables, Witness witness, String loop, int most)
      throws SQLException {
    List<ModeChange> stored = stored(tables, loop, most);
    return Stream.concat(unstored(witness, loop, stored).stream(), stored.stream())
        .limit(most)
        .toList();
  }

  static List<ModeChange> inForce(Tables tables) throws SQLException {
    return tables.select(Table.MODE_CHANGE, "WHERE id IN (" + IN_FORCE + ")").stream()
        .map(ModeRows::change)
        .toList();
  }

  /** Stores each lowering that only the witness has, and tells it of modes that it lacks. */
  static void reconcile(Ledger ledger, Witness witness) throws SQLException, IOException {
    for (String loop : witness.modes().keySet()) {
      Optional<ModeChange> lower = unstored(witness, loop, stored(ledger.tables, loop, 1));
      if (lower.isPresent()) {
        add(ledger, lower.get());
      }
    }
    for (ModeChange change : inForce(ledger.tables)) {
      ModeChange witnessed = witness.modes().get(change.loop());
      if (witnessed == null || witnessed.mode() != change.mode()) {
        witness.record(change);
      }
    }
  }

  static Row row(ModeChange change) {
    return Row.of(
        Table.MODE_CHANGE,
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
        change.reason());
  }

  static ModeChange change(Row row) {
    return new ModeChange(
        row.text("loop_name"),
        row.word(Mode.class, "mode_name"),
        row.word(Mode.class, "file_mode"),
        row.flag("dropped"),
        row.text("reason"),
        new Signature(row.text("changed_by"), row.time("changed_at")));
  }

  private static List<ModeChange> stored(Tables tables, String loop, int most) throws SQLException {
    return tables
        .select(
            Table.MODE_CHANGE,
            "WHERE loop_name = ? ORDER BY id DESC FETCH FIRST ? ROWS ONLY",
            loop,
            most)
        .stream()
        .map(ModeRows::change)
        .toList();
  }

  /** A raise that never reached the table was never acknowledged, and does not count. */
  private static Optional<ModeChange> unstored(
      Witness witness, String loop, List<ModeChange> stored) {
    return Optional.ofNullable(witness.modes().get(loop))
        .filter(
            seen ->
                stored.stream()
                    .findFirst()
                    .map(last -> last.fileMode() == seen.fileMode() ? last.mode() : seen.fileMode())
                    .orElse(seen.fileMode())
                    .isAbove(seen.mode()));
  }
}
