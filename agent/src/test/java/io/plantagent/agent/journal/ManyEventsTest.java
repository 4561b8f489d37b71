package io.plantagent.agent.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.plantagent.agent.record.LoopEvent;
import io.plantagent.agent.record.Signature;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The table of events gains a row every five minutes, so nothing may treat it as small. */
class ManyEventsTest {
  @TempDir Path folder;

  private static void add(JournalFixture fixture, LoopEvent.Type type, int count, int chars) {
    fixture.journal.database.write(
        journal -> {
          for (int i = 0; i < count; i++) {
            Signature by = new Signature("agent", fixture.clocks.now().plusSeconds(300L * i));
            LoopEventRows.add(
                journal,
                new LoopEvent(0, "", type, "", Message.EMPTY, by, "x".repeat(chars)),
                Map.of());
          }
          return count;
        });
  }

  private static List<LoopEvent> all(H2Journal journal) {
    return journal.events(
        new LoopEvent.Query(null, EnumSet.allOf(LoopEvent.Type.class), null, null),
        Long.MAX_VALUE,
        1000);
  }

  @Test
  void aPeriodHasAllItsEventsAlsoWhereTimesDoNotRiseWithIds() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      H2Journal journal = fixture.open();
      add(fixture, LoopEvent.Type.INTERVAL, 5, 1);
      add(fixture, LoopEvent.Type.INTERVAL, 5, 1);
      var start = fixture.clocks.now();
      var types = EnumSet.of(LoopEvent.Type.INTERVAL);
      var period = new LoopEvent.Query("", types, start.plusSeconds(300), start.plusSeconds(900));
      assertThat(journal.events(period, Long.MAX_VALUE, 9))
          .map(LoopEvent::id)
          .containsExactly(8L, 7L, 3L, 2L);
      assertThat(journal.events(period, 7, 9)).map(LoopEvent::id).containsExactly(3L, 2L);
      assertThat(
              journal.events(new LoopEvent.Query("", types, start.plusSeconds(9000), null), 99, 9))
          .isEmpty();
    }
  }

  @Test
  void aBackupInBatchesBringsEveryEventBack() throws IOException {
    try (JournalFixture fixture = new JournalFixture(folder)) {
      fixture.open();
      add(fixture, LoopEvent.Type.INTERVAL, 2 * TableAccess.BATCH + 1, 10);
      fixture.journal.database.write(
          journal -> {
            journal.delete(journal.tables.find(JournalTable.LOOP_EVENT, 1).orElseThrow());
            return true;
          });
      List<LoopEvent> saved = all(fixture.journal);
      Path backup = fixture.journal.backUp(null);
      fixture.close();
      BackupRestore.run(fixture.files, backup);
      assertThat(all(fixture.open())).hasSize(2 * TableAccess.BATCH).isEqualTo(saved);
    }
  }

  @Test
  void withNoDecisionsTheOldestIntervalsGoInSmallStepsAndEntriesStay() throws IOException {
    try (JournalFixture fixture =
        new JournalFixture(
            folder, "journal: {maxSize: 16MB, backups: 0}", SchemaMigrations.CURRENT)) {
      H2Journal journal = fixture.open();
      add(fixture, LoopEvent.Type.ENTRY, 1, 10);
      for (int i = 0; i < 10; i++) {
        add(fixture, LoopEvent.Type.INTERVAL, 10, 100_000);
      }
      fixture.clocks.advance(Duration.ofHours(1));
      journal.maintenance.round();
      List<Long> ids = all(journal).stream().map(LoopEvent::id).toList();
      assertThat(ids).hasSizeBetween(70, 85).startsWith(101L).endsWith(1L).doesNotContain(2L);
    }
  }

  @Test
  void aDecisionFromAClockFarAheadTakesNoEntriesWithIt() throws IOException {
    try (JournalFixture fixture =
        new JournalFixture(
            folder, "journal: {maxSize: 16MB, backups: 0}", SchemaMigrations.CURRENT)) {
      H2Journal journal = fixture.open();
      Instant right = fixture.clocks.now();
      fixture.clocks.setWall(right.plus(Duration.ofDays(3650)));
      for (int i = 0; i < 4; i++) {
        fixture.addMany(5, 100_000);
      }
      fixture.clocks.setWall(right);
      add(fixture, LoopEvent.Type.ENTRY, 1, 10);
      fixture.addMany(JournalPruner.LATEST, 10);
      for (int i = 0; i < 8; i++) {
        add(fixture, LoopEvent.Type.INTERVAL, 10, 100_000);
      }

      fixture.clocks.advance(Duration.ofHours(12));
      journal.maintenance.round();

      assertThat(fixture.all()).hasSizeLessThan(JournalPruner.LATEST + 20);
      assertThat(all(journal)).map(LoopEvent::type).contains(LoopEvent.Type.ENTRY);
    }
  }
}
