package io.plantagent.agent.journal;

import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets a damaged file aside, and builds a journal from the latest backup and what still reads. */
final class JournalRepair {
  private static final Logger LOG = LoggerFactory.getLogger(JournalRepair.class);

  private final JournalFiles files;
  private final JournalStateFile stateFile;
  private final Optional<TableAccess> wreck;
  private final Optional<JournalCounters> wreckTally;
  private final @Nullable OpenJournal displaced;
  private final String damage;

  private JournalRepair(
      JournalFiles files,
      JournalStateFile stateFile,
      Optional<TableAccess> wreck,
      @Nullable OpenJournal displaced,
      String damage) {
    this.displaced = displaced;
    this.files = files;
    this.stateFile = stateFile;
    this.wreck = wreck;
    this.wreckTally = wreck.flatMap(JournalRepair::tallyOf);
    this.damage = damage;
  }

  /**
   * Returns what was done, as a sentence that starts in lower case.
   *
   * @param displaced the journal that was open when another program replaced or overwrote its file
   */
  static String run(
      JournalFiles files,
      JournalStateFile stateFile,
      @Nullable OpenJournal displaced,
      String damage)
      throws SQLException, IOException {
    Optional<TableAccess> wreck = open(files);
    try {
      return new JournalRepair(files, stateFile, wreck, displaced, damage).fromLatestBackup();
    } finally {
      wreck.ifPresent(tableAccess -> tableAccess.file().abandon());
    }
  }

  private String fromLatestBackup() throws SQLException, IOException {
    Optional<JournalCounters> known = stateFile.counters().or(() -> wreckTally);
    BackupFolder backupFolder = new BackupFolder(files);
    for (Path backup : backupFolder.latestFirst(known.map(JournalCounters::name))) {
      try (TemporaryJournal temporary = new TemporaryJournal(files)) {
        Optional<JournalCounters> loaded = load(temporary, backup);
        if (loaded.isPresent()) {
          return finish(temporary, loaded.get(), "the backup " + backup.getFileName() + " and ");
        }
      }
    }
    try (TemporaryJournal temporary = new TemporaryJournal(files)) {
      temporary.migrate();
      JournalCounters source = known.orElseGet(() -> JournalCounters.begin(files.clocks().now()));
      return finish(temporary, source.plus(-source.commits(), 0, 0), "");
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

  private String finish(TemporaryJournal temporary, JournalCounters source, String backup)
      throws SQLException, IOException {
    // Another journal's rows would overwrite ours, so they are taken only if there are no others.
    boolean foreign =
        wreckTally.filter(counters -> !counters.name().equals(source.name())).isPresent();
    JournalCounters reached = source;
    if (wreck.isPresent() && (!foreign || (backup.isEmpty() && displaced == null))) {
      salvage(
          wreck.get(),
          temporary,
          wreckTally.map(counters -> counters.commits() >= source.commits()).orElse(true));
      reached = wreckTally.map(source::notBehind).orElse(source);
    }
    wreck.ifPresent(tableAccess -> tableAccess.file().abandon());
    if (displaced != null) {
      salvage(displaced.tableAccess, temporary, true);
      for (JournalRow row : displaced.recent.all()) {
        temporary.tableAccess.put(row);
      }
      reached = reached.notBehind(displaced.counters());
    }
    Path aside = files.aside("damaged");
    String report =
        "the journal was damaged ("
            + damage
            + ")"
            + (Files.exists(files.file()) ? " and is set aside as " + aside.getFileName() : "")
            + ". It was rebuilt from "
            + backup
            + "what could be read, so records may be missing. Check the disk and the plant, then"
            + " set the mode again.";
    temporary.replaceJournal(reached, stateFile, aside, report);
    return report;
  }

  private static void salvage(TableAccess from, TemporaryJournal temporary, boolean later)
      throws SQLException {
    for (JournalTable table : JournalTable.CONTENT) {
      new RowSalvage(from, temporary.tableAccess, later).copy(table);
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

  private static Optional<JournalCounters> tallyOf(TableAccess wreck) {
    try {
      return Optional.of(wreck.counters());
    } catch (SQLException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
