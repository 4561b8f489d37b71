package io.plantagent.agent.journal;

import io.plantagent.agent.kind.ForgetReason;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Signers;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The loops' modes after records were lost: none in auto, and none higher than it was. */
final class ModesAfterDataLoss {
  private ModesAfterDataLoss() {}

  /** Adds each loop's drop, and a note that what the loop has kept may be out of date. */
  static List<ModeChange> store(
      JournalFiles files, OpenJournal journal, JournalStateFile stateFile, Message why)
      throws SQLException {
    List<ModeChange> drops = of(files, journal.tables, stateFile, why);
    for (ModeChange drop : drops) {
      ModeChangeRows.add(journal, drop);
      journal.put(
          LoopMemoryRows.row(drop.loop(), ForgetReason.RECORDS_LOST.note(), why.toString()));
    }
    return drops;
  }

  private static List<ModeChange> of(
      JournalFiles files, TableAccess tables, JournalStateFile stateFile, Message why)
      throws SQLException {
    Map<String, ModeChange> last = new TreeMap<>();
    ModeChangeRows.inForce(tables).forEach(change -> last.put(change.loop(), change));
    last.putAll(stateFile.modes());
    Signature agent = new Signature(Signers.AGENT.toString(), files.clocks().now());
    Map<String, ModeChange> drops = new TreeMap<>();
    // A loop that has left the plant file may come back.
    last.forEach(
        (loop, change) ->
            drops.put(loop, drop(loop, change.mode(), change.fileMode(), why, agent)));
    files
        .loops()
        .forEach(
            (loop, settings) -> {
              ModeChange change = last.get(loop);
              Mode mode = change == null ? settings.mode() : change.under(settings);
              drops.put(loop, drop(loop, mode, settings.mode(), why, agent));
            });
    return List.copyOf(drops.values());
  }

  private static ModeChange drop(String loop, Mode was, Mode fileMode, Message why, Signature by) {
    Mode mode = was == Mode.AUTO ? Mode.ADVISORY : was;
    Message reason =
        mode == was
            ? Message.of("mode.kept", Message.word(mode), why)
            : Message.of("mode.dropped", Message.word(mode), why);
    return new ModeChange(loop, mode, fileMode, true, reason, by);
  }
}
