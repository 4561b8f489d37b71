package io.plantagent.agent.journal;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prunes, compacts and backs up, one thing at a time so that a backup loses no row to pruning. */
final class JournalMaintenance implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JournalMaintenance.class);
  private static final Duration ROUND = Duration.ofSeconds(10);
  private static final Duration BETWEEN_COMPACTIONS = Duration.ofMinutes(5);
  private static final Duration BACKUP_RETRY = Duration.ofMinutes(10);

  private final JournalFiles files;
  private final DatabaseThread database;
  private final BackupFolder backupFolder;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(1, DaemonThreads.named("journal-maintenance"));
  private @Nullable Long compactedNanos;
  private @Nullable Long backupFailedNanos;

  JournalMaintenance(JournalFiles files, DatabaseThread database) {
    this.files = files;
    this.database = database;
    this.backupFolder = new BackupFolder(files);
  }

  void start() {
    Future<?> unused =
        thread.scheduleWithFixedDelay(this::round, ROUND.toSeconds(), ROUND.toSeconds(), SECONDS);
  }

  synchronized void round() {
    try {
      while (database.write(
          journal -> JournalPruner.step(journal, files.settings(), files.clocks().now()))) {
        // A batch a transaction, so the loops' writes get in between.
      }
      compactIfTooLarge();
      backUpIfDue();
    } catch (JournalException e) {
      LOG.debug("Housekeeping waits for the journal", e);
    } catch (RuntimeException e) {
      LOG.error("The journal's housekeeping met an internal error", e);
    }
  }

  /** Backs up to a new file, or else into the backup folder. */
  synchronized Path backUp(@Nullable Path file) {
    try {
      if (file == null) {
        return backupFolder.add(database);
      }
      BackupWriter.write(database, files.schema(), file);
      return file;
    } catch (IOException e) {
      throw new BadInputException(
          "The backup could not be written to "
              + Objects.requireNonNullElse(file, files.settings().backupFolder())
              + ": "
              + FailureClassifier.words(e)
              + ". Make room there, or choose a folder that the agent's user can write.",
          e);
    }
  }

  /** H2 reuses dead space, but promises no limit. */
  private void compactIfTooLarge() {
    long fileBytes = files.file().toFile().length();
    long contentBytes = database.read(OpenJournal::counters).contentBytes();
    if (fileBytes > Math.max(files.settings().maxBytes(), contentBytes * 3 / 2)
        && DiskAccess.freeBytes(files.folder()) > contentBytes
        && waited(compactedNanos, BETWEEN_COMPACTIONS)) {
      compactedNanos = files.clocks().nanos();
      database.compact();
      LOG.info(
          "The journal's file was compacted from {} MB to {} MB",
          fileBytes >> 20,
          files.file().toFile().length() >> 20);
    }
  }

  private void backUpIfDue() {
    if (waited(backupFailedNanos, BACKUP_RETRY)
        && backupFolder.isDue(database.read(OpenJournal::counters))) {
      try {
        LOG.info("The journal is backed up as {}", backUp(null));
      } catch (BadInputException e) {
        backupFailedNanos = files.clocks().nanos();
        LOG.error("{}", e.getMessage());
      }
    }
  }

  private boolean waited(@Nullable Long sinceNanos, Duration time) {
    return sinceNanos == null || files.clocks().passed(sinceNanos, time);
  }

  /** Waits for a round under way, which ends at its next call of the closed database. */
  @Override
  public synchronized void close() {
    thread.shutdown();
  }
}
