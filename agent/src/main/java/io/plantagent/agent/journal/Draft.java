package io.plantagent.agent.journal;

import io.plantagent.agent.record.ModeChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A journal being built beside the real one, which a crash at any moment leaves untouched. */
final class Draft implements AutoCloseable {
  /** With no witness to say how far the ids had come, they leap past any that can be in use. */
  static final long ID_LEAP = 1_000_000;

  final Tables tables;
  private final Site site;

  Draft(Site site) throws SQLException, IOException {
    this.site = site;
    Files.deleteIfExists(site.draft());
    tables = new Tables(H2File.open(site.draft(), site.disk()));
  }

  /** Makes a journal where there has never been one. */
  static void begin(Site site) throws SQLException, IOException {
    try (Draft draft = new Draft(site)) {
      draft.migrate();
      draft.tables.insert(Tally.begin(site.clocks().now()).row());
      draft.finish();
      Disk.rename(site.draft(), site.file());
    }
  }

  /** Brings the journal to this version's schema. */
  static void upgrade(Site site) throws SQLException, IOException {
    try {
      Files.copy(site.file(), site.draft(), StandardCopyOption.REPLACE_EXISTING);
      try (H2File copy = H2File.open(site.draft(), site.disk())) {
        site.schema().migrate(copy, site.schema().version());
        copy.sync();
      }
      Disk.rename(site.draft(), site.file());
    } finally {
      Files.deleteIfExists(site.draft());
    }
  }

  /** Makes the empty tables, or brings those of an older backup up to date. */
  void migrate() throws SQLException {
    site.schema().migrate(tables.file(), site.schema().version());
  }

  /** Fills the draft from a backup, and returns the tally that it was made at. */
  Tally load(Path backup) throws SQLException, IOException {
    try (BackupReader reader = new BackupReader(backup, site.schema())) {
      site.schema().migrate(tables.file(), reader.version());
      for (Optional<Row> row = reader.next(); row.isPresent(); row = reader.next()) {
        tables.insert(row.get());
        tables.file().commit();
      }
    }
    migrate();
    return tables.tally();
  }

  /**
   * Takes the journal's place. Records may be missing, a drop among them, so every loop drops, and
   * finds a note that what it has kept may be out of date.
   *
   * @param source the tally of the rows in the draft
   * @param aside where the present file goes, if there is one
   * @return how many decisions the new journal has
   */
  long replaceJournal(Tally source, Witness witness, Path aside, String reason)
      throws SQLException, IOException {
    tables.file().execute("DELETE FROM decision WHERE basis NOT IN (SELECT id FROM basis)");
    long backedUp =
        new Backups(site).latest(source.name()).map(Backups.Latest::lastDecision).orElse(0L);
    // A witness that is behind a backup is an old copy itself.
    boolean witnessed =
        witness
            .tally()
            .filter(seen -> seen.name().equals(source.name()) && seen.lastDecision() >= backedUp)
            .isPresent();
    long unseen =
        Math.max(0, Math.max(backedUp, tables.lastId(Table.DECISION)) - source.lastDecision());
    Tally tally =
        source.plus(0, unseen + (witnessed ? 0 : ID_LEAP), contentBytes() - source.contentBytes());
    Ledger ledger = new Ledger(tables, witness.tally().map(tally::notBehind).orElse(tally));
    List<ModeChange> drops = Drops.store(site, ledger, witness, reason);
    ledger.commit();
    long decisions = tables.file().numbers("SELECT COUNT(*) FROM decision").get(0);
    finish();
    // First, so that a crash between the renames cannot pass for a new site.
    for (ModeChange drop : drops) {
      witness.record(drop);
    }
    if (Files.exists(site.file())) {
      Disk.rename(site.file(), aside);
    }
    Disk.rename(site.draft(), site.file());
    witness.record(ledger.tally());
    return decisions;
  }

  private long contentBytes() throws SQLException {
    long bytes = 0;
    for (Table table : Table.CONTENT) {
      for (List<Row> rows = tables.after(table, 0, Tables.BATCH);
          !rows.isEmpty();
          rows = tables.after(table, rows.get(rows.size() - 1).id(), Tables.BATCH)) {
        bytes += rows.stream().mapToLong(Row::bytes).sum();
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
    Files.deleteIfExists(site.draft());
  }
}
