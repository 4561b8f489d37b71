package io.plantagent.agent.journal;

import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.nio.file.Files;
import java.sql.SQLException;

/** Finds out whether the file can be trusted, before anything is written to it. */
final class IntegrityCheck {
  private IntegrityCheck() {}

  /**
   * The journal as it would be after crash recovery and any upgrade, which happen in memory only.
   *
   * @param version the schema of the file itself
   */
  record CheckedJournal(OpenJournal journal, int version) implements AutoCloseable {
    @Override
    public void close() {
      journal.tables.file().abandon();
    }
  }

  /**
   * Opens the file for a look.
   *
   * @throws JournalDamageException if it is missing, unreadable, or behind its witness
   * @throws BadInputException if it is another version's, and so not ours to touch
   */
  static CheckedJournal of(JournalFiles files, JournalStateFile stateFile) throws SQLException {
    if (Files.notExists(files.file())) {
      throw new JournalDamageException(Message.of("journal.fileMissing"));
    }
    H2File file = null;
    try {
      file = H2File.look(files.file());
      int version = upgradeInMemory(files, file);
      OpenJournal journal = new OpenJournal(file);
      requireWitnessed(journal.counters(), stateFile);
      return new CheckedJournal(journal, version);
    } catch (SQLException | RuntimeException e) {
      if (file != null) {
        file.abandon();
      }
      if (FailureClassifier.isOtherFormat(e)) {
        throw refusal(files, "is in the file format of another version of plant-agent");
      }
      if (e instanceof BadInputException
          || e instanceof JournalDamageException
          || FailureClassifier.isUnavailable(e)) {
        throw e;
      }
      throw new JournalDamageException(Message.of("journal.unreadable"), e);
    }
  }

  /** Throws {@link JournalDamageException} unless this is the journal that the witness last saw. */
  static void requireWitnessed(JournalCounters counters, JournalStateFile stateFile) {
    JournalCounters seen = stateFile.counters().orElse(counters);
    if (!seen.name().equals(counters.name())) {
      throw new JournalDamageException(Message.of("journal.foreign"));
    }
    long lost = seen.commits() - counters.commits();
    if (lost > 0) {
      throw new JournalDamageException(Message.of("journal.behind", lost));
    }
  }

  /** Returns the version that the file had. */
  static int upgradeInMemory(JournalFiles files, H2File look) throws SQLException {
    int version = SchemaMigrations.versionOf(look);
    int ours = files.schema().version();
    if (version > ours) {
      throw refusal(
          files,
          "was written by a newer plant-agent (schema " + version + "; this one has " + ours + ")");
    }
    if (version < ours) {
      files.schema().migrate(look, ours);
    }
    return version;
  }

  private static BadInputException refusal(JournalFiles files, String what) {
    return new BadInputException(
        "The journal "
            + files.file()
            + " "
            + what
            + ", and is left as it is. Run the version that wrote it, or go back to a backup with"
            + " `plant-agent restore`.");
  }
}
