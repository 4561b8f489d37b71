package io.plantagent.agent.journal;

import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.plant.Mode;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Mode changes to and from their table. */
final class ModeRows {
  private ModeRows() {}

  static int insert(Handle db, ModeChange change) {
    return db.execute(
        """
        INSERT INTO mode_change (changed_at, changed_by, loop_name, mode_name, file_mode, dropped, reason)
        VALUES (?, ?, ?, ?, ?, ?, ?)\
        """,
        change.by().when().toEpochMilli(),
        change.by().who(),
        change.loop(),
        change.mode().toString(),
        change.fileMode().toString(),
        change.dropped(),
        change.reason());
  }

  static List<ModeChange> latest(Handle db, String loop, int most) {
    return db.select(
            "SELECT * FROM mode_change WHERE loop_name = ? ORDER BY id DESC FETCH FIRST ? ROWS"
                + " ONLY",
            loop,
            most)
        .map(
            (row, context) ->
                new ModeChange(
                    loop,
                    Rows.word(Mode.class, row, "mode_name"),
                    Rows.word(Mode.class, row, "file_mode"),
                    row.getBoolean("dropped"),
                    row.getString("reason"),
                    new Signature(
                        row.getString("changed_by"),
                        Instant.ofEpochMilli(row.getLong("changed_at")))))
        .list();
  }
}
