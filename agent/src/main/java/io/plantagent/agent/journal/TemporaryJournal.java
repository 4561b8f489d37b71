package io.plantagent.agent.journal;

import io.plantagent.agent.record.ModeChange;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A journal being built beside the real one, which a crash at any moment leaves untouched. */
final class TemporaryJournal implements AutoCloseable {
  /** With no witness to say how far the ids had come, they leap past any that can be in use. */
  static final long ID_LEAP = 1_000_000;

  final TableAccess tables;
  private final JournalFiles files;

  TemporaryJournal(JournalFiles files) throws SQLException, IOException {
    this.files = files;
    Files.deleteIfExists(files.draft());
    tables = new TableAccess(H2File.open(files.draft(), files.disk()));
  }

  /** Makes a journal where there has never been one. */
  static void begin(JournalFiles files) throws SQLException, IOException {
    try (TemporaryJournal temporary = new TemporaryJournal(files)) {
      temporary.migrate();
      temporary.tables.insert(JournalCounters.begin(files.clocks().now()).row());
      temporary.finish();
      DiskAccess.rename(files.draft(), files.file());
    }
  }

  /** Brings the journal to this version's schema. */
  static void upgrade(JournalFiles files) throws SQLException, IOException {
    try {
      Files.copy(files.file(), files.draft(), StandardCopyOption.REPLACE_EXISTING);
      try (H2File copy = H2File.open(files.draft(), files.disk())) {
        files.schema().migrate(copy, files.schema().version());
        copy.sync();
      }
      DiskAccess.rename(files.draft(), files.file());
    } finally {
      Files.deleteIfExists(files.draft());
    }
  }

  /** Makes the empty tables, or brings those of an older backup up to date. */
  void migrate() throws SQLException {
    files.schema().migrate(tables.file(), files.schema().version());
  }

  /** Fills the draft from a backup, and returns the counters that it was made at. */
  JournalCounters load(Path backup) throws SQLException, IOException {
    try (BackupReader reader = new BackupReader(backup, files.schema())) {
      files.schema().migrate(tables.file(), reader.version());
      for (Optional<JournalRow> row = reader.next(); row.isPresent(); row = reader.next()) {
        tables.insert(row.get());
        tables.file().commit();
      }
    }
    migrate();
    return tables.counters();
  }

  /**
   * Takes the journal's place. Records may be missing, a drop among them, so every loop drops, and
   * finds a note that what it has kept may be out of date.
   *
   * @param source the counters of the rows in the draft
   * @param aside where the present file goes, if there is one
   * @return how many decisions the new journal has
   */
  long replaceJournal(
      JournalCounters source, JournalStateFile stateFile, Path aside, Message reason)
      throws SQLException, IOException {
    tables.file().execute("DELETE FROM decision WHERE basis NOT IN (SELECT id FROM basis)");
    deleteOrphanedWordings();
    long backedUp =
        new BackupFolder(files)
            .latest(source.name())
            .map(BackupFolder.Latest::lastDecision)
            .orElse(0L);
    // A witness that is behind a backup is an old copy itself.
    boolean witnessed =
        stateFile
            .counters()
            .filter(seen -> seen.name().equals(source.name()) && seen.lastDecision() >= backedUp)
            .isPresent();
    long unseen =
        Math.max(
            0, Math.max(backedUp, tables.lastId(JournalTable.DECISION)) - source.lastDecision());
    JournalCounters counters =
        source.plus(0, unseen + (witnessed ? 0 : ID_LEAP), contentBytes() - source.contentBytes());
    OpenJournal journal =
        new OpenJournal(tables, stateFile.counters().map(counters::notBehind).orElse(counters));
    List<ModeChange> drops = ModesAfterDataLoss.store(files, journal, stateFile, reason);
    journal.commit();
    long decisions = tables.file().numbers("SELECT COUNT(*) FROM decision").get(0);
    finish();
    // First, so that a crash between the renames cannot pass for a new site.
    for (ModeChange drop : drops) {
      stateFile.record(drop);
    }
    if (Files.exists(files.file())) {
      DiskAccess.rename(files.file(), aside);
    }
    DiskAccess.rename(files.draft(), files.file());
    stateFile.record(journal.counters());
    return decisions;
  }

  /** Pruning reaches a wording only through its row. */
  private void deleteOrphanedWordings() throws SQLException {
    for (JournalTable table : JournalTable.CONTENT) {
      if (table.wording().isPresent()) {
        tables
            .file()
            .execute(
                "DELETE FROM "
                    + table.wording().get()
                    + " w WHERE NOT EXISTS (SELECT 1 FROM "
                    + table
                    + " r WHERE r.id = w.id)");
      }
    }
  }

  private long contentBytes() throws SQLException {
    long bytes = 0;
    for (JournalTable table : JournalTable.CONTENT) {
      for (List<JournalRow> rows = tables.after(table, 0, TableAccess.BATCH);
          !rows.isEmpty();
          rows = tables.after(table, rows.get(rows.size() - 1).id(), TableAccess.BATCH)) {
        bytes += rows.stream().mapToLong(JournalRow::bytes).sum();
      }
    }
    return bytes;
  }

  /** H2 keeps quiet about a failure as it closes, so the draft is synced first. */
  private void finish() throws SQLException {
    tables.file().commit();
    tables.file().sync();
    tables.file().close();
  }

  @Override
  public void close() throws IOException {
    tables.file().abandon();
    Files.deleteIfExists(files.draft());
  }
}
