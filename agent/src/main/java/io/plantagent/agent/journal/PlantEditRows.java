package io.plantagent.agent.journal;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.text.Message;
import java.sql.SQLException;
import java.util.List;

/** Edits of the plant file to and from their table. */
final class PlantEditRows {
  private PlantEditRows() {}

  static long add(OpenJournal journal, PlantFileEdit edit) throws SQLException {
    long id = journal.tableAccess.lastId(JournalTable.PLANT_EDIT) + 1;
    journal.put(
        JournalRow.of(
            JournalTable.PLANT_EDIT,
            "id",
            id,
            "changed_at",
            edit.by().when().toEpochMilli(),
            "changed_by",
            edit.by().who(),
            "changes",
            Json.write(edit.changes())));
    return id;
  }

  static List<PlantFileEdit> latest(TableAccess tableAccess, int most) throws SQLException {
    return tableAccess
        .select(JournalTable.PLANT_EDIT, "ORDER BY id DESC FETCH FIRST ? ROWS ONLY", most)
        .stream()
        .map(
            row ->
                new PlantFileEdit(
                    List.of(Json.read(row.text("changes"), Message[].class)),
                    new Signature(row.text("changed_by"), row.time("changed_at"))))
        .toList();
  }
}
