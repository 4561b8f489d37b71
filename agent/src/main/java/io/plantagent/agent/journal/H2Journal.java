package io.plantagent.agent.journal;

import io.plantagent.agent.kind.Memory;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.Journal;
import io.plantagent.agent.record.ModeChange;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The journal in a data folder. Whoever opens it must hold that folder's journal lock. */
public final class H2Journal implements Journal, AutoCloseable {
  private final Database database;

  /** Starts to open the journal, and returns at once. The first call waits for it. */
  public H2Journal(Path dataFolder) {
    this.database = new Database(dataFolder);
  }

  public static boolean existsIn(Path dataFolder) {
    return Files.exists(dataFolder.resolve("journal.mv.db"));
  }

  @Override
  public Decision add(Decision decision) {
    return decision.withId(database.write(db -> DecisionRows.insert(db, decision)));
  }

  @Override
  public void amend(Decision decision) {
    database.write(db -> DecisionRows.update(db, decision));
  }

  @Override
  public void changeMode(ModeChange change) {
    database.write(db -> ModeRows.insert(db, change));
  }

  @Override
  public Optional<Decision> find(long id) {
    return database.read(db -> DecisionRows.find(db, id));
  }

  @Override
  public List<Decision> list(Filter filter, long afterId, int most) {
    return database.read(db -> DecisionRows.list(db, filter, afterId, most));
  }

  @Override
  public List<Decision> open(String loop) {
    return database.read(db -> DecisionRows.open(db, loop));
  }

  @Override
  public List<ModeChange> modeChanges(String loop, int most) {
    return database.read(db -> ModeRows.latest(db, loop, most));
  }

  @Override
  public Memory memory(String loop) {
    return new Memory() {
      @Override
      public Map<String, String> recall(String prefix) {
        return database.read(db -> MemoryRows.recall(db, loop, prefix));
      }

      @Override
      public void keep(String name, String content) {
        database.write(db -> MemoryRows.keep(db, loop, name, content));
      }

      @Override
      public void forget(String name) {
        database.write(db -> MemoryRows.forget(db, loop, name));
      }
    };
  }

  @Override
  public Optional<String> trouble() {
    return database.trouble();
  }

  @Override
  public void close() {
    database.close();
  }
}
