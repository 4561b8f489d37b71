package io.plantagent.agent.journal;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.plantagent.agent.base.Threads;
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
final class Housekeeper implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Housekeeper.class);
  private static final Duration ROUND = Duration.ofSeconds(10);
  private static final Duration BETWEEN_COMPACTIONS = Duration.ofMinutes(5);
  private static final Duration BACKUP_RETRY = Duration.ofMinutes(10);

  private final Site site;
  private final Database database;
  private final Backups backups;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(1, Threads.named("journal-housekeeper"));
  private @Nullable Long compactedNanos;
  private @Nullable Long backupFailedNanos;

  Housekeeper(Site site, Database database) {
    this.site = site;
    this.database = database;
    this.backups = new Backups(site);
  }

  void start() {
    Future<?> unused =
        thread.scheduleWithFixedDelay(this::round, ROUND.toSeconds(), ROUND.toSeconds(), SECONDS);
  }

  synchronized void round() {
    try {
      while (database.write(ledger -> Pruning.step(ledger, site.settings(), site.clocks().now()))) {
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
        return backups.add(database);
      }
      BackupWriter.write(database, site.schema(), file);
      return file;
    } catch (IOException e) {
      throw new BadInputException(
          "The backup could not be written to "
              + Objects.requireNonNullElse(file, site.settings().backupFolder())
              + ": "
              + Failures.words(e)
              + ". Make room there, or choose a folder that the agent's user can write.",
          e);
    }
  }

  /** H2 reuses dead space, but promises no limit. */
  private void compactIfTooLarge() {
    long fileBytes = site.file().toFile().length();
    long contentBytes = database.read(Ledger::tally).contentBytes();
    if (fileBytes > Math.max(site.settings().maxBytes(), contentBytes * 3 / 2)
        && Disk.freeBytes(site.folder()) > contentBytes
        && waited(compactedNanos, BETWEEN_COMPACTIONS)) {
      compactedNanos = site.clocks().nanos();
      database.compact();
      LOG.info(
          "The journal's file was compacted from {} MB to {} MB",
          fileBytes >> 20,
          site.file().toFile().length() >> 20);
    }
  }

  private void backUpIfDue() {
    if (waited(backupFailedNanos, BACKUP_RETRY) && backups.isDue(database.read(Ledger::tally))) {
      try {
        LOG.info("The journal is backed up as {}", backUp(null));
      } catch (BadInputException e) {
        backupFailedNanos = site.clocks().nanos();
        LOG.error("{}", e.getMessage());
      }
    }
  }

  private boolean waited(@Nullable Long sinceNanos, Duration time) {
    return sinceNanos == null || site.clocks().passed(sinceNanos, time);
  }

  /** Waits for a round under way, which ends at its next call of the closed database. */
  @Override
  public synchronized void close() {
    thread.shutdown();
  }
}
