package io.plantagent.agent.journal;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.agent.record.Signature;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Edits of the plant file to and from their table. */
final class PlantEditRows {
  private PlantEditRows() {}

  static long add(OpenJournal journal, PlantFileEdit edit) throws SQLException {
    long id = journal.tables.lastId(JournalTable.PLANT_EDIT) + 1;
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
    journal.put(StoredWording.rowOf(JournalTable.PLANT_EDIT, edit.changes()).with("id", id));
    return id;
  }

  static List<PlantFileEdit> latest(TableAccess tables, int most) throws SQLException {
    List<PlantFileEdit> edits = new ArrayList<>();
    for (JournalRow row :
        tables.select(JournalTable.PLANT_EDIT, "ORDER BY id DESC FETCH FIRST ? ROWS ONLY", most)) {
      StoredWording wording = StoredWording.of(StoredWording.find(tables, row).orElse(null));
      edits.add(
          new PlantFileEdit(
              Stream.of(Json.read(row.text("changes"), String[].class))
                  .map(wording::message)
                  .toList(),
              new Signature(row.text("changed_by"), row.time("changed_at"))));
    }
    return edits;
  }
}
