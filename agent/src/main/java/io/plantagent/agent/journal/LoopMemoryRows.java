package io.plantagent.agent.journal;

import io.plantagent.agent.kind.LoopMemory;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One loop's own notes, to and from their table. */
record LoopMemoryRows(DatabaseThread database, String loop) implements LoopMemory {

  @Override
  public Map<String, String> recall(String prefix) {
    Map<String, String> notes = new TreeMap<>();
    database
        .read(
            journal ->
                journal.tables.select(
                    JournalTable.LOOP_MEMORY,
                    "WHERE loop_name = ? AND LEFT(note_name, ?) = ?",
                    loop,
                    prefix.length(),
                    prefix))
        .forEach(row -> notes.put(row.text("note_name"), row.text("content")));
    return notes;
  }

  @Override
  public void keep(String name, String content) {
    JournalRow note = row(loop, name, content);
    database.write(
        journal -> {
          journal.put(note);
          return note;
        });
  }

  @Override
  public void forget(String name) {
    database.write(
        journal -> {
          Optional<JournalRow> note = journal.tables.find(JournalTable.LOOP_MEMORY, id(loop, name));
          if (note.isPresent()) {
            journal.delete(note.get());
          }
          return note;
        });
  }

  static JournalRow row(String loop, String name, String content) {
    return JournalRow.of(
        JournalTable.LOOP_MEMORY,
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
    return JournalRow.idOf(loop + "\n" + name);
  }
}
