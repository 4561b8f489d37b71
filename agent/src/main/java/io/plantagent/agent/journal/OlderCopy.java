package io.plantagent.agent.journal;

import io.plantagent.agent.record.ModeChange;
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
final class OlderCopy {
  private OlderCopy() {}

  /** Returns what was found, as a sentence that starts in lower case. The caller commits. */
  static Optional<String> dropLoopsIfSo(Site site, Ledger ledger, Witness witness)
      throws SQLException, IOException {
    Tally tally = ledger.tally();
    Backups.Latest backup = new Backups(site).latest(tally.name()).orElse(null);
    if (backup == null || backup.lastDecision() <= tally.lastDecision()) {
      return Optional.empty();
    }
    Optional<Row> last = ledger.tables.find(Table.DECISION, ledger.tables.lastId(Table.DECISION));
    if (last.isPresent() && !goesOnFrom(last.get(), backup.file(), site)) {
      return Optional.empty();
    }
    String report =
        "the journal is older than its latest backup, "
            + backup.file().getFileName()
            + ", so records may be missing. To get them back, use `plant-agent restore`. Check the"
            + " plant, then set the mode again.";
    ledger.catchUpWith(
        tally.plus(0, backup.lastDecision() - tally.lastDecision() + Draft.ID_LEAP, 0));
    for (ModeChange drop : Drops.store(site, ledger, witness, report)) {
      witness.record(drop);
    }
    return Optional.of(report);
  }

  /** False if the backup's journal has run beside this one, with decisions of its own. */
  private static boolean goesOnFrom(Row last, Path backup, Site site) {
    try (BackupReader reader = new BackupReader(backup, site.schema())) {
      for (Optional<Row> next = reader.next(); next.isPresent(); next = reader.next()) {
        Row row = next.get();
        if (row.table() == Table.DECISION && row.id() >= last.id()) {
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
