package io.plantagent.agent.journal;

import io.plantagent.agent.record.ModeChange;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;

/**
 * An older copy of the whole data folder brings its own witness, so only a backup can show it. But
 * a later backup may be that of another agent, whose folder was copied or restored from this one.
 * So no row is ever taken from it: that is left to a person.
 */
final class OlderCopyCheck {
  private OlderCopyCheck() {}

  /** Returns what was found, as a sentence that starts in lower case. The caller commits. */
  static Optional<Message> dropLoopsIfSo(
      JournalFiles files, OpenJournal journal, JournalStateFile stateFile)
      throws SQLException, IOException {
    JournalCounters counters = journal.counters();
    BackupFolder.Latest backup = new BackupFolder(files).latest(counters.name()).orElse(null);
    if (backup == null || backup.lastDecision() <= counters.lastDecision()) {
      return Optional.empty();
    }
    Optional<JournalRow> last =
        journal.tables.find(JournalTable.DECISION, journal.tables.lastId(JournalTable.DECISION));
    if (last.isPresent() && !goesOnFrom(last.get(), backup.file(), files)) {
      return Optional.empty();
    }
    Message report = Message.of("journal.olderThanBackup", backup.file().getFileName());
    journal.catchUpWith(
        counters.plus(
            0, backup.lastDecision() - counters.lastDecision() + TemporaryJournal.ID_LEAP, 0));
    for (ModeChange drop : ModesAfterDataLoss.store(files, journal, stateFile, report)) {
      stateFile.record(drop);
    }
    return Optional.of(report);
  }

  /** False if the backup's journal has run beside this one, with decisions of its own. */
  private static boolean goesOnFrom(JournalRow last, Path backup, JournalFiles files) {
    try (BackupReader reader = new BackupReader(backup, files.schema())) {
      for (Optional<JournalRow> next = reader.next(); next.isPresent(); next = reader.next()) {
        JournalRow row = next.get();
        if (row.table() == JournalTable.DECISION && row.id() >= last.id()) {
          long later = row.number("made_at") - last.number("made_at");
          // Ours may have been pruned there.
          return row.id() == last.id() ? later == 0 : later >= 0;
        }
      }
      return false;
    } catch (IOException | BadInputException e) {
      // Its start is all that is known, and that is later.
      return true;
    }
  }
}
