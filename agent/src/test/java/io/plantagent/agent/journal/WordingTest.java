package io.plantagent.agent.journal;

import static java.util.Locale.SIMPLIFIED_CHINESE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.plantagent.agent.record.Cause;
import io.plantagent.agent.record.Decision;
import io.plantagent.agent.record.ModeChange;
import io.plantagent.agent.record.Occasion;
import io.plantagent.agent.record.Outcome;
import io.plantagent.agent.record.PlantFileEdit;
import io.plantagent.agent.record.Signature;
import io.plantagent.agent.record.Trigger;
import io.plantagent.agent.record.Write;
import io.plantagent.config.plant.Mode;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keys, arguments and causes are stored beside the English, and go wherever their rows go. */
class WordingTest {
  private static final Message FULL = Message.of("journal.diskFull");

  @TempDir Path folder;

  @Test
  void theyOutlastARestartABackupAndARepair() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      long id = journal.add(keyed()).id();
      journal.changeMode(
          new ModeChange(
              "gone",
              Mode.SHADOW,
              Mode.SHADOW,
              true,
              FULL,
              new Signature("ann", SampleRecords.START)));
      journal.takeUp(
          SampleRecords.plant(folder, ""),
          new PlantFileEdit(
              List.of(FULL, Message.text("as typed")), new Signature("ann", SampleRecords.START)));
      fixture.addMany(2 * TableAccess.BATCH, 10);
      long last = journal.add(keyed()).id();
      assertWorded(fixture.open(), id);

      Path backup = fixture.journal.backUp(null);
      fixture.close();
      BackupRestore.run(fixture.files, backup);
      assertWorded(fixture.open(), id);
      assertWorded(fixture.journal, last);

      long unsaved = fixture.journal.add(keyed()).id();
      Files.delete(fixture.files.file());
      await().until(() -> !fixture.losses.isEmpty() && fixture.journal.trouble().isEmpty());
      assertWorded(fixture.journal, unsaved);
    }
  }

  @Test
  void anAmendedDecisionIsNeverShownInItsEarlierWords() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      Decision first = journal.add(keyed());
      JournalRow earlier =
          journal.database.read(
              open -> open.tables.find(JournalTable.DECISION_WORDING, first.id()).orElseThrow());
      journal.amend(first.withOutcome(Outcome.FAILED, Message.of("journal.closed")));
      assertThat(journal.find(first.id()).orElseThrow().message().in(SIMPLIFIED_CHINESE))
          .isEqualTo("已关闭");

      // As after a repair that could take this row only from a backup.
      journal.database.write(
          open -> {
            open.put(earlier);
            return true;
          });

      assertThat(journal.find(first.id()).orElseThrow().message().in(SIMPLIFIED_CHINESE))
          .isEqualTo("it is closed");
    }
  }

  @Test
  void aReasonThatIsAddedToAgainAndAgainIsStillStored() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      Message reason = FULL;
      for (int i = 0; i < 1100; i++) {
        reason = Message.stored(reason.toString(), reason.structure()).then(FULL);
      }

      journal.changeMode(
          new ModeChange(
              "dryer",
              Mode.SHADOW,
              Mode.SHADOW,
              true,
              reason,
              new Signature("ann", SampleRecords.START)));

      Message stored = journal.modeChanges("dryer", 1).get(0).reason();
      assertThat(stored).isEqualTo(reason);
      assertThat(stored.in(SIMPLIFIED_CHINESE)).startsWith("the disk is full").endsWith("磁盘已满");
    }
  }

  @Test
  void theyArePrunedWithTheirRows() throws IOException {
    try (JournalFixture fixture =
        new JournalFixture(folder, "journal: {retention: 30d}", SchemaMigrations.CURRENT)) {
      H2Journal journal = fixture.open();
      journal.add(keyed());
      fixture.setMode("dryer", Mode.AUTO, false);
      fixture.setMode("dryer", Mode.SHADOW, false);
      fixture.clocks.advance(Duration.ofDays(31));
      fixture.addMany(JournalPruner.LATEST, 10);

      journal.maintenance.round();

      assertThat(count(journal, JournalTable.DECISION_WORDING)).isEqualTo(JournalPruner.LATEST);
      assertThat(count(journal, JournalTable.MODE_CHANGE_WORDING)).isEqualTo(1);
    }
  }

  private static void assertWorded(H2Journal journal, long id) {
    Decision decision = journal.find(id).orElseThrow();
    assertThat(decision.occasion().cause()).isEqualTo(Cause.JOURNAL_RECOVERED);
    assertThat(decision.reason()).isEqualTo("the disk is full");
    assertThat(
            Stream.of(
                decision.message(),
                decision.occasion().whyMessage(),
                decision.result().message(),
                decision.writes().get(0).detailMessage(),
                journal.edits(1).get(0).changes().get(0)))
        .map(message -> message.in(SIMPLIFIED_CHINESE))
        .containsExactly("磁盘已满", "文件不存在", "缺少表结构", "已被另一个文件替换", "磁盘已满");
    assertThat(journal.modeChanges("gone", 9))
        .last()
        .extracting(change -> change.reason().in(SIMPLIFIED_CHINESE))
        .isEqualTo("磁盘已满");
  }

  private static long count(H2Journal journal, JournalTable table) {
    return journal.database.read(open -> open.tables.whole(table).size());
  }

  private static Decision keyed() {
    Decision plain = SampleRecords.written("dryer", SampleRecords.START, "");
    Occasion was = plain.occasion();
    return new Decision(
        0,
        new Occasion(
            was.time(),
            was.loop(),
            Trigger.DRIFT,
            Cause.JOURNAL_RECOVERED,
            Message.of("journal.fileMissing"),
            was.mode(),
            was.inputs(),
            was.setpoints(),
            was.state(),
            was.basis()),
        Outcome.WRITTEN,
        FULL,
        plain.result().withMessage(Message.of("journal.noSchema")),
        plain.moves(),
        List.of(plain.writes().get(0).with(Write.Status.CONFIRMED, Message.of("journal.replaced"))),
        null);
  }
}
