package io.plantagent.agent.journal;

import java.util.Map;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;

/** The loops' own notes, to and from their table. */
final class MemoryRows {
  private MemoryRows() {}

  static Map<String, String> recall(Handle db, String loop, String prefix) {
    Map<String, String> notes = new TreeMap<>();
    db.select(
            "SELECT note_name, content FROM loop_memory WHERE loop_name = ? AND POSITION(? IN"
                + " note_name) = 1",
            loop,
            prefix)
        .map((row, context) -> Map.entry(row.getString("note_name"), row.getString("content")))
        .forEach(note -> notes.put(note.getKey(), note.getValue()));
    return notes;
  }

  static int keep(Handle db, String loop, String name, String content) {
    forget(db, loop, name);
    return db.execute(
        "INSERT INTO loop_memory (loop_name, note_name, content) VALUES (?, ?, ?)",
        loop,
        name,
        content);
  }

  static int forget(Handle db, String loop, String name) {
    return db.execute("DELETE FROM loop_memory WHERE loop_name = ? AND note_name = ?", loop, name);
  }
}
