package io.plantagent.agent.journal;

import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.plant.PlantFile;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.flywaydb.core.api.FlywayException;
import org.h2.mvstore.MVStoreException;

/** Puts a backup in the journal's place. The caller holds both of the data folder's locks. */
public final class BackupRestore {
  private BackupRestore() {}

  /** The backups in the plant's backup folder, latest first. */
  public static List<Path> choices(PlantFile plant, Clocks clocks) {
    return new BackupFolder(JournalFiles.of(plant, clocks))
        .all().stream()
            .sorted(Comparator.comparing(BackupFolder.Entry::time).reversed())
            .map(BackupFolder.Entry::file)
            .toList();
  }

  /** Throws {@link BadInputException} unless the file starts like a backup that this can read. */
  public static void check(Path backup) {
    try {
      new BackupReader(backup, SchemaMigrations.CURRENT).close();
    } catch (IOException e) {
      throw new BadInputException(
          backup + " cannot be read: " + FailureClassifier.words(e) + ".", e);
    }
  }

  /**
   * Returns what was done, in sentences.
   *
   * @throws BadInputException if the backup is not whole
   * @throws JournalException if the new journal could not be written
   */
  public static List<String> run(PlantFile plant, Path backup, Clocks clocks) {
    return run(JournalFiles.of(plant, clocks), backup);
  }

  static List<String> run(JournalFiles files, Path backup) {
    Path aside = files.aside("replaced");
    try (TemporaryJournal temporary = new TemporaryJournal(files)) {
      long decisions =
          temporary.replaceJournal(
              temporary.load(backup),
              new JournalStateFile(files.folder()),
              aside,
              Message.of("journal.restored", backup.getFileName()));
      List<String> report = new ArrayList<>();
      report.add("Restored " + decisions + " decisions from " + backup + ".");
      if (Files.exists(aside)) {
        report.add("The journal that it replaces is kept as " + aside + ".");
      }
      report.add("No loop is in auto until you set it so with `plant-agent mode`.");
      return report;
    } catch (SQLException | IOException | MVStoreException | FlywayException e) {
      throw new JournalException(FailureClassifier.words(e), e);
    }
  }
}
