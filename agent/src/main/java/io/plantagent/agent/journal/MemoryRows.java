package io.plantagent.agent.journal;

import io.plantagent.agent.kind.Memory;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One loop's own notes, to and from their table. */
record MemoryRows(Database database, String loop) implements Memory {

  @Override
  public Map<String, String> recall(String prefix) {
    Map<String, String> notes = new TreeMap<>();
    database
        .read(
            ledger ->
                ledger.tables.select(
                    Table.LOOP_MEMORY,
                    "WHERE loop_name = ? AND LEFT(note_name, ?) = ?",
                    loop,
                    prefix.length(),
                    prefix))
        .forEach(row -> notes.put(row.text("note_name"), row.text("content")));
    return notes;
  }

  @Override
  public void keep(String name, String content) {
    Row note = row(loop, name, content);
    database.write(
        ledger -> {
          ledger.put(note);
          return note;
        });
  }

  @Override
  public void forget(String name) {
    database.write(
        ledger -> {
          Optional<Row> note = ledger.tables.find(Table.LOOP_MEMORY, id(loop, name));
          if (note.isPresent()) {
            ledger.delete(note.get());
          }
          return note;
        });
  }

  static Row row(String loop, String name, String content) {
    return Row.of(
        Table.LOOP_MEMORY,
        "id",
        id(loop, name),
        "loop_name",
        loop,
        "note_name",
        name,
        "content",
        content);
  }

  /** A loop's name is on one line. */
  private static long id(String loop, String name) {
    return Row.idOf(loop + "\n" + name);
  }
}
