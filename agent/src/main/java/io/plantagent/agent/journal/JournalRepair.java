package io.plantagent.agent.journal;

import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets a damaged file aside, and builds a journal from the latest backup and what still reads. */
final class JournalRepair {
  private static final Logger LOG = LoggerFactory.getLogger(JournalRepair.class);

  private final JournalFiles files;
  private final JournalStateFile stateFile;
  private final Optional<TableAccess> damaged;
  private final Optional<JournalCounters> damagedCounters;
  private final @Nullable OpenJournal displaced;
  private final Message damage;

  private JournalRepair(
      JournalFiles files,
      JournalStateFile stateFile,
      Optional<TableAccess> damaged,
      @Nullable OpenJournal displaced,
      Message damage) {
    this.displaced = displaced;
    this.files = files;
    this.stateFile = stateFile;
    this.damaged = damaged;
    this.damagedCounters = damaged.flatMap(JournalRepair::countersOf);
    this.damage = damage;
  }

  /**
   * Returns what was done, as a sentence that starts in lower case.
   *
   * @param displaced the journal that was open when another program replaced or overwrote its file
   */
  static Message run(
      JournalFiles files,
      JournalStateFile stateFile,
      @Nullable OpenJournal displaced,
      Message damage)
      throws SQLException, IOException {
    Optional<TableAccess> damaged = open(files);
    try {
      return new JournalRepair(files, stateFile, damaged, displaced, damage).fromLatestBackup();
    } finally {
      damaged.ifPresent(tables -> tables.file().abandon());
    }
  }

  private Message fromLatestBackup() throws SQLException, IOException {
    Optional<JournalCounters> known = stateFile.counters().or(() -> damagedCounters);
    BackupFolder backupFolder = new BackupFolder(files);
    for (Path backup : backupFolder.latestFirst(known.map(JournalCounters::name))) {
      try (TemporaryJournal temporary = new TemporaryJournal(files)) {
        Optional<JournalCounters> loaded = load(temporary, backup);
        if (loaded.isPresent()) {
          return finish(temporary, loaded.get(), backup);
        }
      }
    }
    try (TemporaryJournal temporary = new TemporaryJournal(files)) {
      temporary.migrate();
      JournalCounters source = known.orElseGet(() -> JournalCounters.begin(files.clocks().now()));
      return finish(temporary, source.plus(-source.commits(), 0, 0), null);
    }
  }

  private static Optional<JournalCounters> load(TemporaryJournal temporary, Path backup)
      throws SQLException, IOException {
    try {
      return Optional.of(temporary.load(backup));
    } catch (BadInputException e) {
      LOG.warn("{}", e.getMessage());
      return Optional.empty();
    }
  }

  private Message finish(TemporaryJournal temporary, JournalCounters source, @Nullable Path backup)
      throws SQLException, IOException {
    // Another journal's rows would overwrite ours, so they are taken only if there are no others.
    boolean foreign =
        damagedCounters.filter(counters -> !counters.name().equals(source.name())).isPresent();
    JournalCounters reached = source;
    if (damaged.isPresent() && (!foreign || (backup == null && displaced == null))) {
      salvage(
          damaged.get(),
          temporary,
          damagedCounters.map(counters -> counters.commits() >= source.commits()).orElse(true));
      reached = damagedCounters.map(source::notBehind).orElse(source);
    }
    damaged.ifPresent(tables -> tables.file().abandon());
    if (displaced != null) {
      salvage(displaced.tables, temporary, true);
      for (JournalRow row : displaced.recent.all()) {
        temporary.tables.put(row);
      }
      reached = reached.notBehind(displaced.counters());
    }
    Path aside = files.aside("damaged");
    Message found =
        Files.exists(files.file())
            ? Message.of("journal.setAside", damage, aside.getFileName())
            : Message.of("journal.wasDamaged", damage);
    Message rebuilt =
        backup == null
            ? Message.of("journal.rebuilt")
            : Message.of("journal.rebuiltFromBackup", backup.getFileName());
    Message report = Message.sentences(List.of(found, rebuilt, Message.of("journal.checkDisk")));
    temporary.replaceJournal(reached, stateFile, aside, report);
    return report;
  }

  private static void salvage(TableAccess from, TemporaryJournal temporary, boolean later)
      throws SQLException {
    for (JournalTable table : JournalTable.CONTENT) {
      new RowSalvage(from, temporary.tables, later).copy(table);
    }
  }

  private static Optional<TableAccess> open(JournalFiles files) {
    H2File file = null;
    try {
      file = H2File.look(files.file());
      IntegrityCheck.upgradeInMemory(files, file);
    } catch (SQLException | RuntimeException e) {
      LOG.debug("The damaged journal does not open as it should", e);
    }
    return Optional.ofNullable(file).map(TableAccess::new);
  }

  private static Optional<JournalCounters> countersOf(TableAccess damaged) {
    try {
      return Optional.of(damaged.counters());
    } catch (SQLException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
