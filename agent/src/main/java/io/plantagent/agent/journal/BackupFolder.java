package io.plantagent.agent.journal;

import io.plantagent.agent.base.DaemonThreads;
import io.plantagent.config.yaml.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The backup folder, which other agents and other files may share. */
final class BackupFolder {
  private static final Pattern NAME =
      Pattern.compile("journal-(\\p{XDigit}{8})-(\\d{6,15})-(\\d{8}T\\d{6}Z)\\.sql\\.gz");

  private static final Duration PATIENCE = Duration.ofSeconds(3);

  /** {@code number} orders one journal's backups, since the clock may have been wrong. */
  record Entry(Path file, String journal, long number, Instant time) {}

  /** {@code lastDecision} is the highest id that had been given out when it was made. */
  record Latest(Path file, long lastDecision) {}

  private final JournalFiles files;

  BackupFolder(JournalFiles files) {
    this.files = files;
  }

  List<Entry> all() {
    return files().flatMap(file -> entry(file).stream()).toList();
  }

  /**
   * A journal's latest backup, if it can be read. The folder may be on a network disk that hangs,
   * and the loops must not wait for that.
   */
  Optional<Latest> latest(String journal) {
    return CompletableFuture.supplyAsync(
            () -> of(journal).stream().findFirst().flatMap(this::readStart),
            task -> DaemonThreads.start("journal-backups", task))
        .completeOnTimeout(Optional.empty(), PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private Optional<Latest> readStart(Entry backup) {
    try (BackupReader reader = new BackupReader(backup.file, files.schema())) {
      return reader
          .next()
          .filter(row -> row.table() == JournalTable.TALLY)
          .map(row -> new Latest(backup.file, JournalCounters.of(row).lastDecision()));
    } catch (IOException | BadInputException | JournalDamageException e) {
      return Optional.empty();
    }
  }

  /** A journal's backups. One whose name is lost may claim a folder that only one has used. */
  List<Path> latestFirst(Optional<String> journal) {
    List<String> names = all().stream().map(Entry::journal).distinct().toList();
    return journal
        .or(() -> names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty())
        .stream()
        .flatMap(name -> of(name).stream())
        .map(Entry::file)
        .toList();
  }

  /** By the files' own times, so that restarts neither put a backup off nor bring one on. */
  boolean isDue(JournalCounters counters) {
    Instant last =
        of(counters.name()).stream().findFirst().map(Entry::time).orElse(counters.created());
    Duration age = Duration.between(last, files.clocks().now());
    return files.settings().backups() > 0
        && age.abs().compareTo(files.settings().backupEvery()) >= 0;
  }

  /** Adds a backup, and only then deletes the oldest. */
  Path add(DatabaseThread database) throws IOException {
    String journal = database.read(OpenJournal::counters).name();
    String stem = "journal-" + journal + "-";
    Path folder = Files.createDirectories(folder());
    for (Path file : files().toList()) {
      String name = file.getFileName().toString();
      if (name.startsWith(stem) && name.endsWith(BackupWriter.UNFINISHED)) {
        Files.deleteIfExists(file);
      }
    }
    long number = 1 + of(journal).stream().findFirst().map(Entry::number).orElse(0L);
    Path file =
        folder.resolve(
            String.format(
                Locale.ROOT,
                "%s%06d-%s.sql.gz",
                stem,
                number,
                JournalFiles.stamp(files.clocks().now())));
    BackupWriter.write(database, files.schema(), file);
    int kept = files.settings().backups();
    for (Entry old : of(journal).stream().skip(kept == 0 ? Long.MAX_VALUE : kept).toList()) {
      Files.deleteIfExists(old.file);
    }
    return file;
  }

  private List<Entry> of(String journal) {
    return all().stream()
        .filter(entry -> entry.journal.equals(journal))
        .sorted(Comparator.comparingLong(Entry::number).reversed())
        .toList();
  }

  /** An edit of the plant file may move it. */
  private Path folder() {
    return files.settings().backupFolder().toAbsolutePath();
  }

  private Stream<Path> files() {
    return Stream.ofNullable(folder().toFile().listFiles()).flatMap(Stream::of).map(File::toPath);
  }

  private static Optional<Entry> entry(Path file) {
    Matcher name = NAME.matcher(file.getFileName().toString());
    try {
      return name.matches()
          ? Optional.of(
              new Entry(
                  file,
                  name.group(1),
                  Long.parseLong(name.group(2)),
                  JournalFiles.timeOf(name.group(3))))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
