package io.plantagent.agent.journal;

import io.plantagent.agent.base.Json;
import io.plantagent.agent.record.Edit;
import io.plantagent.agent.record.Signature;
import java.sql.SQLException;
import java.util.List;

/** Edits of the plant file to and from their table. */
final class EditRows {
  private EditRows() {}

  static long add(Ledger ledger, Edit edit) throws SQLException {
    long id = ledger.tables.lastId(Table.PLANT_EDIT) + 1;
    ledger.put(
        Row.of(
            Table.PLANT_EDIT,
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

  static List<Edit> latest(Tables tables, int most) throws SQLException {
    return tables
        .select(Table.PLANT_EDIT, "ORDER BY id DESC FETCH FIRST ? ROWS ONLY", most)
        .stream()
        .map(
            row ->
                new Edit(
                    List.of(Json.read(row.text("changes"), String[].class)),
                    new Signature(row.text("changed_by"), row.time("changed_at"))))
        .toList();
  }
}
