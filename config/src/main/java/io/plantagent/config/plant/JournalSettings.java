package io.plantagent.config.plant;

import io.plantagent.config.text.TextFormat;
import io.plantagent.config.yaml.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much of the journal is kept, and how it is backed up. All durations are wall time.
 *
 * @param maxBytes the database file's size past which the oldest decisions go early
 * @param backups how many backups are kept; 0 makes none
 */
public record JournalSettings(
    Duration retention, long maxBytes, Duration backupEvery, int backups, Path backupFolder) {

  private static final Duration RETENTION = Duration.ofDays(400);
  private static final long MAX_BYTES = 2L << 30;
  private static final long LEAST_BYTES = 16L << 20;
  private static final Duration BACKUP_EVERY = Duration.ofDays(1);
  private static final int BACKUPS = 7;
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,3})?)\\s*([MG])i?B");

  public static JournalSettings defaults(Path data) {
    return new JournalSettings(
        RETENTION, MAX_BYTES, BACKUP_EVERY, BACKUPS, data.resolve("backups"));
  }

  static JournalSettings read(Setting journal, Path data) {
    journal.allowOnly("retention", "maxSize", "backupEvery", "backups", "backupFolder");

    Setting size = journal.get("maxSize");

    Setting folder = journal.get("backupFolder");
    return new JournalSettings(
        journal.get("retention").durationOfAtLeast(Duration.ofHours(1), RETENTION),
        size.isPresent() ? size.parsed(JournalSettings::bytes).orElse(MAX_BYTES) : MAX_BYTES,
        journal.get("backupEvery").durationOfAtLeast(Duration.ofMinutes(1), BACKUP_EVERY),
        (int) journal.get("backups").whole(0, 1000, BACKUPS),
        folder.isPresent() ? folder.path() : defaults(data).backupFolder);
  }

  private static long bytes(String text) {
    Matcher size = SIZE.matcher(TextFormat.plain(text));
    long bytes =
        size.matches()
            ? (long)
                (Double.parseDouble(size.group(1))
                    * (size.group(2).equalsIgnoreCase("G") ? 1 << 30 : 1 << 20))
            : 0;
    if (bytes < LEAST_BYTES) {
      throw new IllegalArgumentException("Write a size of at least 16MB, such as 500MB or 2GB.");
    }
    return bytes;
  }
}
